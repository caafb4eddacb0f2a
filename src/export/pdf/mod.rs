//! Pictures as the pages of a vector PDF, with a bookmark for each chapter.

mod numbers;
mod page;
mod search;

use std::io::{self, Write};

use kurbo::Size;
use pdf_writer::types::PageMode;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use super::{Error, Job, Options, words};
use crate::draw::{Picture, text};
use page::Resources;

/// Writes a page for each of `times` that differs from the one before.
pub(super) fn write(job: &mut Job, times: &[f64], out: &mut dyn Write) -> Result<(), Error> {
    let mut document = Document::new(&words::title(job.scene), job.options);
    for (&seconds, done) in times.iter().zip(1..) {
        document.add_page(&job.picture_at(seconds)?, seconds);
        job.report(done, times.len() as u64);
    }
    // A single page is a figure, which has no use for bookmarks.
    let chapters = match document.pages.len() {
        1 => Vec::new(),
        _ => job.scene.chapters(),
    };
    job.outcome.frames = document.pages.len() as u64;
    Ok(document.write(&chapters, out)?)
}

/// A PDF that is being built. Its pages are kept compressed, to save memory.
#[derive(Default)]
struct Document {
    title: String,
    transparent: bool,
    points_per_pixel: f64,
    pages: Vec<Page>,
    used: Resources,
}

struct Page {
    size: Size,
    content: Vec<u8>,
    /// The latest time on the timeline that this page stands for.
    seconds: f64,
}

impl Document {
    fn new(title: &str, options: &Options) -> Self {
        Self {
            title: title.to_owned(),
            transparent: options.transparent,
            points_per_pixel: options.points_per_pixel(),
            ..Self::default()
        }
    }

    /// Adds the picture of the time `seconds`, unless it looks the same as the page before.
    fn add_page(&mut self, picture: &Picture, seconds: f64) {
        let content = page::content(
            picture,
            self.transparent,
            self.points_per_pixel,
            &mut self.used,
        );
        let content = miniz_oxide::deflate::compress_to_vec_zlib(&content, 6);
        match self.pages.last_mut() {
            Some(last) if last.content == content => last.seconds = seconds,
            _ => self.pages.push(Page {
                size: picture.size * self.points_per_pixel,
                content,
                seconds,
            }),
        }
    }

    /// Writes the file. It carries no date, so the same pages give the same bytes.
    fn write(&self, chapters: &[(f64, String)], out: &mut dyn Write) -> io::Result<()> {
        let mut pdf = Pdf::new();
        // The oldest version with all that is used here, since pdfLaTeX warns of newer ones.
        pdf.set_version(1, 4);
        let mut next_id = Ref::new(1);
        let (root, tree) = (next_id.bump(), next_id.bump());
        let resources = self.write_resources(&mut pdf, &mut next_id);
        let pages: Vec<_> = self.pages.iter().map(|_| next_id.bump()).collect();
        pdf.pages(tree)
            .kids(pages.iter().copied())
            .count(pages.len() as i32);
        for (page, &id) in self.pages.iter().zip(&pages) {
            let content = next_id.bump();
            pdf.stream(content, &page.content)
                .filter(Filter::FlateDecode);
            // It has no transparency group, since pdfTeX warns when two of those meet on a page.
            let mut writer = pdf.page(id);
            let media = Rect::new(0.0, 0.0, page.size.width as f32, page.size.height as f32);
            writer.parent(tree).media_box(media).contents(content);
            writer.pair(Name(b"Resources"), resources);
        }
        let outline = self.write_bookmarks(&mut pdf, &mut next_id, chapters, &pages);
        let mut catalog = pdf.catalog(root);
        catalog.pages(tree);
        if let Some(outline) = outline {
            catalog.outlines(outline).page_mode(PageMode::UseOutlines);
        }
        catalog.finish();
        let mut info = pdf.document_info(next_id.bump());
        info.creator(TextStr("Fairline"));
        if !self.title.is_empty() {
            info.title(TextStr(&self.title));
        }
        info.finish();
        out.write_all(&pdf.finish())
    }

    /// The one dictionary of resources that all pages share.
    fn write_resources(&self, pdf: &mut Pdf, next_id: &mut Ref) -> Ref {
        let font = self.used.alphabet.write_font(pdf, next_id);
        let id = next_id.bump();
        let mut resources = pdf.indirect(id).dict();
        let mut states = resources.insert(Name(b"ExtGState")).dict();
        for &alpha in &self.used.alphas {
            let opacity = f32::from(alpha) / 255.0;
            let mut state = states
                .insert(Name(page::alpha_name(alpha).as_bytes()))
                .dict();
            state.pair(Name(b"ca"), opacity).pair(Name(b"CA"), opacity);
        }
        states.finish();
        resources.insert(Name(b"Font")).dict().pairs(font);
        id
    }

    fn write_bookmarks(
        &self,
        pdf: &mut Pdf,
        next_id: &mut Ref,
        chapters: &[(f64, String)],
        pages: &[Ref],
    ) -> Option<Ref> {
        let items: Vec<_> = chapters.iter().map(|_| next_id.bump()).collect();
        let (&first, &last, &last_page) = (items.first()?, items.last()?, pages.last()?);
        let outline = next_id.bump();
        pdf.outline(outline)
            .first(first)
            .last(last)
            .count(items.len() as i32);
        for (index, (start, title)) in chapters.iter().enumerate() {
            // A pause at the very start of a chapter ends the chapter before.
            let page = self.pages.partition_point(|page| page.seconds <= *start);
            let mut item = pdf.outline_item(items[index]);
            item.title(TextStr(&text::words(title))).parent(outline);
            item.dest()
                .page(pages.get(page).copied().unwrap_or(last_page))
                .fit();
            if let Some(previous) = index.checked_sub(1) {
                item.prev(items[previous]);
            }
            if let Some(&next) = items.get(index + 1) {
                item.next(next);
            }
        }
        Some(outline)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::Color;

    fn blank(background: u32) -> Picture {
        Picture {
            size: Size::new(1920.0, 1080.0),
            background: Color::hex(background),
            layers: Vec::new(),
        }
    }

    #[test]
    fn a_repeated_page_is_dropped_and_a_bookmark_opens_its_chapter() {
        let mut document = Document::new("", &Options::default());
        for (background, seconds) in [(1, 2.0), (2, 5.0), (2, 6.0)] {
            document.add_page(&blank(background), seconds);
        }
        let mut bytes = Vec::new();
        let chapters = [(0.0, "One".to_owned()), (2.0, "Two".to_owned())];
        document.write(&chapters, &mut bytes).unwrap();
        let pdf = String::from_utf8_lossy(&bytes);
        let array_after = |key: &str| {
            let rest = pdf.split_once(key).unwrap().1;
            rest[rest.find('[').unwrap() + 1..rest.find(']').unwrap()].replace(" /Fit", "")
        };
        assert_eq!(pdf.matches("/MediaBox [0 0 960 540]").count(), 2);
        assert!(!pdf.contains("/Group"));
        let targets = format!("{} {}", array_after("(One)"), array_after("(Two)"));
        assert_eq!(array_after("/Kids"), targets);
    }
}
