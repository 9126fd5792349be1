//! A picture as the lines of pixels that run one way through it.

use alloc::vec::Vec;

use crate::read::number::Real;
use crate::read::{GrayImage, Point};

/// The way from a symbol's start pattern to its stop pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heading {
    Right,
    Left,
    Down,
    Up,
}

#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    image: GrayImage<'a>,
    heading: Heading,
    /// The pixels in a line.
    length: usize,
    pub(super) count: usize,
}

impl<'a> Lines<'a> {
    pub(super) const fn new(image: GrayImage<'a>, heading: Heading) -> Self {
        let (length, count) = match heading {
            Heading::Right | Heading::Left => (image.width(), image.height()),
            Heading::Down | Heading::Up => (image.height(), image.width()),
        };
        Self {
            image,
            heading,
            length,
            count,
        }
    }

    /// One line's pixels: the picture's own if they lie in order, or else a copy in `room`.
    pub(super) fn get<'b>(&self, line: usize, room: &'b mut Vec<u8>) -> &'b [u8]
    where
        'a: 'b,
    {
        room.clear();
        match self.heading {
            Heading::Right => return self.image.row(line),
            Heading::Left => room.extend(self.image.row(line).iter().rev()),
            Heading::Down => self.image.copy_column(line, room),
            Heading::Up => {
                self.image.copy_column(line, room);
                room.reverse();
            }
        }
        room
    }

    pub(super) fn pixel(&self, along: usize, line: usize) -> u8 {
        let (x, y) = self.in_picture(along, self.length - 1 - along, line);
        self.image.pixel(x, y)
    }

    pub(super) fn point(&self, along: f32, line: f32) -> Point {
        let (x, y) = self.in_picture(along, self.length.real() - along, line);
        Point::new(x, y)
    }

    fn in_picture<T>(&self, from_start: T, from_end: T, line: T) -> (T, T) {
        match self.heading {
            Heading::Right => (from_start, line),
            Heading::Left => (from_end, line),
            Heading::Down => (line, from_start),
            Heading::Up => (line, from_end),
        }
    }
}
