//! Runs the commands that the README and the manual show, each page in an empty folder.
//!
//! - `<!-- not run: why -->` exempts the next block, or the commands in its own line.
//! - `<!-- file: NAME -->` saves the next block.
//! - A command must succeed, unless its comment says `exit code N`.
//! - What a `console` block shows must be in the output; `…` stands for anything.
//! - A command in a table's cell must reach a verdict, unless it has an upper-case placeholder.

use std::fs;

use crate::support::{Desk, project};

struct Page {
    name: String,
    desk: Desk,
    commands: usize,
    faults: Vec<String>,
}

fn expected_code(line: &str) -> i32 {
    let code = line.split_once('#').and_then(|(_, comment)| comment.split_once("exit code "));
    code.map_or(0, |(_, rest)| rest[..1].parse().unwrap())
}

impl Page {
    /// Runs a script, and gives what it printed.
    fn run(&mut self, script: &str, codes: &[i32]) -> String {
        self.desk.write(".script", script);
        let run = self.desk.shell("timeout 120 bash .script");
        self.commands += 1;
        if !codes.contains(&run.code) {
            self.faults
                .push(format!("{}: exit code {} from\n{script}\n{:.2000}", self.name, run.code, run.err));
        }
        run.out + &run.err
    }

    fn shell_block(&mut self, lines: &[&str]) {
        let demand = |line: &&str| match expected_code(line) {
            0 => format!("{line}\n"),
            code => format!("set +e\n{line}\n[ $? = {code} ] || exit 9\nset -e\n"),
        };
        self.run(&format!("set -e\n{}", lines.iter().map(demand).collect::<String>()), &[0]);
    }

    fn console_block(&mut self, lines: &[&str]) {
        for exchange in lines.chunk_by(|_, next| !next.starts_with("$ ")) {
            let command = exchange[0].strip_prefix("$ ").unwrap();
            let printed = self.run(command, &[expected_code(command)]);
            for part in exchange[1..].iter().flat_map(|line| line.split('…')).map(str::trim) {
                if !printed.contains(part) {
                    self.faults
                        .push(format!("{}: `{command}` does not print `{part}`: {printed:.600}", self.name));
                }
            }
        }
    }

    fn table_row(&mut self, line: &str) {
        let is_placeholder =
            |word: &str| word.len() < 9 && word.trim_end_matches('…').chars().all(|c| c.is_ascii_uppercase());
        for span in line.split('`').skip(1).step_by(2).filter(|span| span.starts_with("loopsat ")) {
            if span.split(' ').count() > 2
                && !span.split(' ').any(is_placeholder)
                && !["loopsat problem ", "loopsat cases "].iter().any(|header| span.starts_with(header))
            {
                self.run(&span.replace("\\|", "|"), &[0, 1]);
            }
        }
    }

    fn read(&mut self, text: &str) {
        let (mut lines, mut previous) = (text.lines(), "");
        while let Some(line) = lines.next() {
            if let Some(language) = line.strip_prefix("```") {
                let block: Vec<_> = lines.by_ref().take_while(|line| *line != "```").collect();
                match (previous.strip_prefix("<!-- file: "), language) {
                    (Some(name), _) => {
                        self.desk.write(name.trim_end_matches(" -->"), block.join("\n") + "\n")
                    }
                    _ if previous.starts_with("<!-- not run: ") => {}
                    (None, "sh") => self.shell_block(&block),
                    (None, "console") => self.console_block(&block),
                    _ => {}
                }
            } else if line.starts_with('|') && !line.contains("<!-- not run: ") {
                self.table_row(line);
            }
            if !line.is_empty() {
                previous = line;
            }
        }
    }
}

fn pages() -> Vec<String> {
    let names =
        fs::read_dir(project("docs")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    names
        .filter(|name| name.ends_with(".md"))
        .map(|name| format!("docs/{name}"))
        .chain(["README.md".into()])
        .collect()
}

#[test]
#[ignore = "needs cadical, minisat, gap, rate and GNU parallel"]
fn the_commands_of_the_manual_do_what_it_says() {
    let (mut commands, mut faults) = (0, Vec::new());
    for name in pages() {
        let mut page = Page { name: name.clone(), desk: Desk::new(), commands: 0, faults: Vec::new() };
        page.desk.shell("cp -r $PROJECT/certificates $PROJECT/encodings $PROJECT/examples $PROJECT/survey .");
        page.read(&fs::read_to_string(project(&name)).unwrap());
        commands += page.commands;
        faults.extend(page.faults);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(commands > 50, "only {commands} commands were found");
}

#[test]
fn the_pictures_of_the_concepts_are_what_their_commands_draw() {
    let (desk, page) = (Desk::new(), fs::read_to_string(project("docs/concepts.md")).unwrap());
    let commands = page.split_once("```sh\n").unwrap().1.split_once("```").unwrap().0;
    assert_eq!(desk.shell(&format!("set -e\ncp -r $PROJECT/encodings .\n{commands}")).code, 0);
    for name in ["template", "block", "pattern", "state"] {
        let stored = fs::read_to_string(project(&format!("docs/concepts/{name}.svg"))).unwrap();
        assert!(
            page.contains(&format!("concepts/{name}.svg")) && desk.read(&format!("{name}.svg")) == stored,
            "{name}"
        );
    }
}

#[test]
fn spectrum_offers_only_what_it_can_argue() {
    let help = Desk::new().ok("spectrum --help");
    assert!(help.contains("--group") && !help.contains("--law") && !help.contains("--within"), "{help}");
}

#[test]
fn every_page_is_listed_and_every_link_leads_somewhere() {
    let readme = fs::read_to_string(project("README.md")).unwrap();
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        kept.chars().filter(|c| c.is_alphanumeric() || "-_".contains(*c)).collect::<String>()
    };
    for name in pages() {
        assert!(name == "README.md" || readme.contains(&format!("({name})")), "the README lacks {name}");
        let text = fs::read_to_string(project(&name)).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            if link.starts_with("http") {
                continue;
            }
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { project(&name) } else { project(&name).with_file_name(file) };
            assert!(target.exists(), "{name}: {link}");
            let has_section = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|l| l.starts_with('#') && anchor(l) == section)
            };
            assert!(section.is_empty() || has_section(), "{name}: {link}");
        }
    }
}
