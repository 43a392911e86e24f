//! The whole trip through another program: encode, run it without a shell, read its answer, check it.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::{Encoder, Reported, read_answer};
use crate::leftovers::{Leftover, Listed};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::text::{excerpt, printable};

#[derive(Debug, thiserror::Error)]
pub(crate) enum OutsideError {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("{0}")]
    Failed(String),
}

impl From<io::Error> for OutsideError {
    fn from(error: io::Error) -> Self {
        Self::Failed(format!("cannot exchange files with the solver: {error}"))
    }
}

/// A program and its arguments.
#[derive(Clone, Debug)]
pub(crate) struct OutsideSolver {
    program: PathBuf,
    arguments: Vec<String>,
}

impl OutsideSolver {
    /// Splits at spaces and obeys quotes, but expands nothing. The path of a file stays whole, spaces and all.
    pub(crate) fn parse(line: &OsStr) -> Result<Self, &'static str> {
        let Some(text) = line.to_str().filter(|_| !Path::new(line).is_file()) else {
            return Ok(Self {
                program: line.into(),
                arguments: Vec::new(),
            });
        };
        let mut words = shell_words::split(text)
            .map_err(|_| "a quote is not closed")?
            .into_iter();
        Ok(Self {
            program: words
                .next()
                .ok_or("expected a program, such as minisat")?
                .into(),
            arguments: words.collect(),
        })
    }
}

/// A solution of `puzzle` by a DIMACS solver, or `None` if it says that there is none.
pub(crate) fn solve_outside(
    solver: &OutsideSolver,
    puzzle: &Grid,
    limit: &Limit,
) -> Result<Option<Grid>, OutsideError> {
    let OutsideSolver { program, arguments } = solver;
    let name = printable(&program.display().to_string());
    let failed = |cause: String| OutsideError::Failed(format!("the solver '{name}' {cause}"));
    let (folder, _listed) = Listed::make(|| {
        let folder = tempfile::tempdir()?;
        let leftover = Leftover::Folder(folder.path().to_owned());
        io::Result::Ok((folder, leftover))
    })?;
    let [formula, result, output, errors] =
        ["puzzle.cnf", "result", "output", "errors"].map(|file| folder.path().join(file));
    let encoder = Encoder::standard(puzzle.rules());
    let mut file = BufWriter::new(File::create(&formula)?);
    encoder.write(puzzle, &mut file)?;
    file.flush()?;

    let run = |files: &[&Path]| {
        let mut command = Command::new(program);
        command.args(arguments).args(files);
        command
            .stdin(Stdio::null())
            .stdout(File::create(&output)?)
            .stderr(File::create(&errors)?);
        // In a group of its own, so that the children of a wrapper script end with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let spawned = Listed::make(|| {
            command
                .spawn()
                .map(|child| (child.id(), child))
                .map(|(id, child)| (child, Leftover::Group(id)))
        });
        let (child, _listed) = spawned.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                failed("was not found: install it, or give its path".to_owned())
            }
            _ => failed(format!("cannot be started: {error}")),
        })?;
        wait(child, limit)
    };
    // MiniSat and its family write the model only to a second file, where others would write a proof.
    let is_minisat = program.file_name().is_some_and(|file| {
        ["minisat", "glucose"]
            .iter()
            .any(|family| file.to_string_lossy().starts_with(family))
    });
    let mut status = if is_minisat {
        run(&[&formula, &result])?
    } else {
        run(&[&formula])?
    };
    let mut answer = printed_answer(&output)?;
    if !is_minisat && status.code() == Some(10) && answer.is_none() {
        status = run(&[&formula, &result])?;
    }
    if result.exists() {
        answer = read_answer(File::open(&result)?).ok();
    }
    match answer {
        Some(Reported::Literals(literals)) => match encoder.decode(puzzle, literals) {
            Ok(solution) if solution.solves(puzzle) => Ok(Some(solution)),
            Ok(_) => Err(failed("gave a wrong answer: it changes a clue".to_owned())),
            Err(cause) => Err(failed(format!("gave a wrong answer: {cause}"))),
        },
        Some(Reported::Unsatisfiable) => Ok(None),
        Some(Reported::Unknown) => Err(Stopped::TimedOut.into()),
        None if status.code() == Some(20) => Ok(None),
        None => {
            let said = String::from_utf8_lossy(&fs::read(&errors)?)
                .lines()
                .next()
                .map(excerpt);
            Err(failed(format!(
                "gave no answer ({status}){}",
                said.map(|said| format!(": {said}")).unwrap_or_default()
            )))
        }
    }
}

/// The answer on standard output. Solvers chat there too, so the `s` and `v` lines are taken alone if need be.
fn printed_answer(output: &Path) -> io::Result<Option<Reported>> {
    let text = String::from_utf8_lossy(&fs::read(output)?).into_owned();
    let marked: Vec<&str> = text
        .lines()
        .filter(|line| line.starts_with("s ") || line.starts_with("v "))
        .collect();
    let answer =
        read_answer(text.as_bytes()).or_else(|_| read_answer(marked.join("\n").as_bytes()));
    Ok(answer
        .ok()
        .filter(|answer| *answer != Reported::Literals(Vec::new())))
}

fn wait(mut child: Child, limit: &Limit) -> Result<ExitStatus, OutsideError> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if let Err(stopped) = limit.check() {
            Leftover::Group(child.id()).remove();
            child.kill()?;
            child.wait()?;
            return Err(stopped.into());
        }
        std::thread::sleep(Duration::from_millis(2));
    }
}
