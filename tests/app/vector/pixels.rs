//! Comparing pictures from different rasterisers.

/// Premultiplied RGBA, so that the colour of a clear pixel does not count.
pub struct Pixels {
    width: usize,
    rgba: Vec<[u8; 4]>,
}

impl Pixels {
    pub fn decode(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut buffer = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut buffer).unwrap();
        assert_eq!(info.color_type, png::ColorType::Rgba);
        let premultiply = |&[r, g, b, a]: &[u8; 4]| {
            [r, g, b, 255].map(|channel| (u16::from(channel) * u16::from(a) / 255) as u8)
        };
        Self {
            width: info.width as usize,
            rgba: buffer.as_chunks().0.iter().map(premultiply).collect(),
        }
    }

    pub fn corner(&self) -> [u8; 4] {
        self.rgba[0]
    }

    /// How many pixels differ by more than anti-aliasing explains: those of either picture whose
    /// colour is outside the range of the 3×3 pixels around it in the other.
    pub fn differences(&self, other: &Self) -> usize {
        assert_eq!(
            (self.width, self.rgba.len()),
            (other.width, other.rgba.len())
        );
        let inner = self.width + 1..self.rgba.len() - self.width - 1;
        let differs = |&at: &usize| self.strays(other, at) || other.strays(self, at);
        inner
            .filter(|&at| self.rgba[at] != other.rgba[at])
            .filter(differs)
            .count()
    }

    fn strays(&self, other: &Self, at: usize) -> bool {
        let rows = [at - self.width, at, at + self.width];
        (0..4).any(|channel| {
            let around = rows.iter().flat_map(|&row| &other.rgba[row - 1..=row + 1]);
            let values = around.map(|pixel| i32::from(pixel[channel]));
            let (low, high) = (values.clone().min().unwrap(), values.max().unwrap());
            // A thin line is darker where it falls on one row of pixels than on two.
            let slack = 12 + (high - low) / 2;
            !(low - slack..=high + slack).contains(&self.rgba[at][channel].into())
        })
    }

    /// Fewer pixels may differ than one wrong digit or a missing dot would cause.
    #[track_caller]
    pub fn assert_matches(&self, other: &Self) {
        let differences = self.differences(other);
        assert!(differences < 20, "{differences} pixels differ");
    }

    #[track_caller]
    pub fn assert_differs(&self, other: &Self) {
        let differences = self.differences(other);
        assert!(differences > 200, "only {differences} pixels differ");
    }
}
