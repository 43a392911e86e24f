//! Solving with another program: encode the puzzle, run the program without a shell, read its
//! answer and check it.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::formula::Literal;
use super::size::check_formula_size;
use super::{Encoder, Reported, read_answer};
use crate::cleanup::{Registration, Temporary};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::text::{excerpt, printable};

// By convention, a SAT solver also gives its verdict as its exit code.
const EXIT_SATISFIABLE: i32 = 10;
const EXIT_UNSATISFIABLE: i32 = 20;

/// These solvers write the model only to a second file argument, where others would write a proof.
const MINISAT_FAMILY: [&str; 2] = ["minisat", "glucose"];

const POLL_INTERVAL: Duration = Duration::from_millis(2);

#[derive(Debug, thiserror::Error)]
pub(crate) enum ExternalError {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("{0}")]
    Failed(String),
}

impl From<io::Error> for ExternalError {
    fn from(error: io::Error) -> Self {
        Self::Failed(format!("cannot exchange files with the solver: {error}"))
    }
}

/// Solves `puzzle` with a DIMACS solver. Returns `None` if the solver says that there is no
/// solution.
pub(crate) fn solve_externally(
    solver: &ExternalSolver,
    puzzle: &Grid,
    limit: &Limit,
) -> Result<Option<Grid>, ExternalError> {
    check_formula_size(puzzle.rulebook())?;
    let (folder, _listed) = Registration::create(|| {
        let folder = tempfile::tempdir()?;
        let leftover = Temporary::Folder(folder.path().to_owned());
        io::Result::Ok((folder, leftover))
    })?;
    let files = Files::in_folder(folder.path());
    files.write_formula(puzzle)?;

    let Reply { answer, status } = solver.ask(&files, limit)?;
    match answer {
        Some(Reported::Literals(literals)) => match checked_solution(puzzle, literals) {
            Ok(solution) => Ok(Some(solution)),
            Err(cause) => Err(solver.failure(&format!("gave a wrong answer: {cause}"))),
        },
        Some(Reported::Unsatisfiable) => Ok(None),
        Some(Reported::Unknown) => Err(Stopped::TimedOut.into()),
        None if status.code() == Some(EXIT_UNSATISFIABLE) => Ok(None),
        None => {
            let cause = match files.first_error_line()? {
                Some(line) => format!("gave no answer ({status}): {line}"),
                None => format!("gave no answer ({status})"),
            };
            Err(solver.failure(&cause))
        }
    }
}

fn checked_solution(puzzle: &Grid, literals: Vec<Literal>) -> Result<Grid, String> {
    let solution = Encoder::standard(puzzle.rules()).decode(puzzle, literals)?;
    if !solution.solves(puzzle) {
        return Err("it changes a clue".to_owned());
    }
    Ok(solution)
}

/// A program and its arguments.
#[derive(Clone, Debug)]
pub(crate) struct ExternalSolver {
    program: PathBuf,
    arguments: Vec<String>,
}

/// What a solver said, if anything, and how it ended.
struct Reply {
    answer: Option<Reported>,
    status: ExitStatus,
}

impl ExternalSolver {
    /// Splits a command line at spaces and obeys quotes, but expands nothing. The path of a file
    /// stays whole, spaces and all, and so does a line that is not UTF-8.
    pub(crate) fn parse(line: &OsStr) -> Result<Self, &'static str> {
        match line.to_str() {
            Some(text) if !Path::new(line).is_file() => Self::parse_words(text),
            _ => Ok(Self {
                program: PathBuf::from(line),
                arguments: Vec::new(),
            }),
        }
    }

    fn parse_words(line: &str) -> Result<Self, &'static str> {
        let words = shell_words::split(line).map_err(|_| "a quote is not closed")?;
        let Some((program, arguments)) = words.split_first() else {
            return Err("expected a program, such as minisat");
        };
        Ok(Self {
            program: PathBuf::from(program),
            arguments: arguments.to_vec(),
        })
    }

    fn is_in_minisat_family(&self) -> bool {
        let Some(name) = self.program.file_name() else {
            return false;
        };
        let name = name.to_string_lossy();
        MINISAT_FAMILY.iter().any(|family| name.starts_with(family))
    }

    /// Runs the solver on the formula and reads its answer, from the result file if it wrote one.
    fn ask(&self, files: &Files, limit: &Limit) -> Result<Reply, ExternalError> {
        let formula_only: &[&Path] = &[&files.formula];
        let with_result_file: &[&Path] = &[&files.formula, &files.result];

        let is_minisat = self.is_in_minisat_family();
        let first_arguments = if is_minisat {
            with_result_file
        } else {
            formula_only
        };
        let mut status = self.run(first_arguments, files, limit)?;
        let mut answer = files.printed_answer()?;

        // A solver that finds a model but does not print it may be a MiniSat under another name.
        if !is_minisat && status.code() == Some(EXIT_SATISFIABLE) && answer.is_none() {
            status = self.run(with_result_file, files, limit)?;
        }
        if files.result.exists() {
            answer = read_answer(File::open(&files.result)?).ok();
        }
        Ok(Reply { answer, status })
    }

    fn run(
        &self,
        file_arguments: &[&Path],
        files: &Files,
        limit: &Limit,
    ) -> Result<ExitStatus, ExternalError> {
        let mut command = Command::new(&self.program);
        command
            .args(&self.arguments)
            .args(file_arguments)
            .stdin(Stdio::null())
            .stdout(File::create(&files.stdout)?)
            .stderr(File::create(&files.stderr)?);
        // The solver gets a process group of its own, so that the children of a wrapper script end
        // with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);

        let spawned = Registration::create(|| {
            let child = command.spawn()?;
            let leftover = Temporary::ProcessGroup(child.id());
            io::Result::Ok((child, leftover))
        });
        match spawned {
            Ok((child, _listed)) => wait_or_kill(child, limit),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(self.failure("was not found: install it, or give its path"))
            }
            Err(error) => Err(self.failure(&format!("cannot be started: {error}"))),
        }
    }

    fn failure(&self, cause: &str) -> ExternalError {
        let name = printable(&self.program.display().to_string());
        ExternalError::Failed(format!("the solver '{name}' {cause}"))
    }
}

/// Waits for the child to end. If the limit is reached first, kills the child and its process
/// group.
fn wait_or_kill(mut child: Child, limit: &Limit) -> Result<ExitStatus, ExternalError> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if let Err(stopped) = limit.check() {
            Temporary::ProcessGroup(child.id()).remove();
            child.kill()?;
            child.wait()?;
            return Err(stopped.into());
        }
        std::thread::sleep(POLL_INTERVAL);
    }
}

/// The files that are exchanged with the solver.
struct Files {
    formula: PathBuf,
    result: PathBuf,
    stdout: PathBuf,
    stderr: PathBuf,
}

impl Files {
    fn in_folder(folder: &Path) -> Self {
        Self {
            formula: folder.join("puzzle.cnf"),
            result: folder.join("result"),
            stdout: folder.join("output"),
            stderr: folder.join("errors"),
        }
    }

    fn write_formula(&self, puzzle: &Grid) -> io::Result<()> {
        let mut file = BufWriter::new(File::create(&self.formula)?);
        Encoder::standard(puzzle.rules()).write(puzzle, &mut file)?;
        file.flush()
    }

    /// The answer on standard output. "Satisfiable" without a model counts as no answer.
    fn printed_answer(&self) -> io::Result<Option<Reported>> {
        let text = read_lossily(&self.stdout)?;
        // Solvers print statistics there too, so the `s` and `v` lines are read alone if the whole
        // makes no sense.
        let answer = read_answer(text.as_bytes())
            .or_else(|_| read_answer(status_and_value_lines(&text).as_bytes()));
        match answer {
            Ok(Reported::Literals(literals)) if literals.is_empty() => Ok(None),
            Ok(answer) => Ok(Some(answer)),
            Err(_) => Ok(None),
        }
    }

    /// The first line on standard error, in a form that is fit to quote.
    fn first_error_line(&self) -> io::Result<Option<String>> {
        let text = read_lossily(&self.stderr)?;
        Ok(text.lines().next().map(excerpt))
    }
}

fn read_lossily(path: &Path) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned())
}

fn status_and_value_lines(text: &str) -> String {
    let lines: Vec<&str> = text
        .lines()
        .filter(|line| line.starts_with("s ") || line.starts_with("v "))
        .collect();
    lines.join("\n")
}
