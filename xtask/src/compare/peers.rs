//! The other solvers: which there are, whether they are installed, and how to start them.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::instance::Kind::{
    self, Assignment, Circuit, Cut, Laplacian, MaxFlow, MinCost, Network, Transport,
};
use super::instance::{Instance, Source};
use super::process::{driver_source, output_of, python_script};
use super::{Args, work_folder};
use crate::Fallible;

/// The driver of the peers that start from a workload's arrays.
const SPECIALISTS: &str = "specialists.py";

pub struct Peer {
    pub name: &'static str,
    kinds: &'static [Kind],
    driver: Driver,
    /// The driver's first argument.
    method: &'static str,
}

enum Driver {
    /// `peers/LIBRARY.cpp`, and the Debian packages that it needs.
    Compiled {
        library: &'static str,
        packages: &'static str,
    },
    Python {
        script: &'static str,
        packages: &'static str,
    },
}

impl Peer {
    const fn lemon(name: &'static str, kinds: &'static [Kind], method: &'static str) -> Self {
        Self {
            name,
            kinds,
            driver: Driver::Compiled { library: "lemon", packages: "liblemon-dev" },
            method,
        }
    }

    const fn specialist(
        name: &'static str,
        kinds: &'static [Kind],
        packages: &'static str,
    ) -> Self {
        Self { name, kinds, driver: Driver::Python { script: SPECIALISTS, packages }, method: name }
    }

    const fn laplacian(name: &'static str, packages: &'static str) -> Self {
        let driver = Driver::Python { script: "laplacian.py", packages };
        Self { name, kinds: &[Laplacian], driver, method: name }
    }
}

/// In the order to try them on an unknown instance: those whose worst case is mildest go first.
pub static PEERS: [Peer; 14] = [
    Peer::lemon("lemon-scaling", &[MinCost, Network], "scaling"),
    Peer::lemon("lemon-simplex", &[MinCost, Network], "simplex"),
    Peer {
        name: "or-tools",
        kinds: &[MinCost, MaxFlow],
        driver: Driver::Python { script: "or_tools.py", packages: "ortools" },
        method: "flow",
    },
    Peer::lemon("lemon-preflow", &[MaxFlow], "preflow"),
    Peer {
        name: "bk",
        kinds: &[MaxFlow],
        driver: Driver::Python { script: "boykov_kolmogorov.py", packages: "PyMaxflow" },
        method: "flow",
    },
    Peer::specialist("pymaxflow", &[Cut], "PyMaxflow"),
    Peer::specialist("or-tools-arrays", &[Network], "ortools"),
    Peer::specialist("pot", &[Transport], "pot"),
    Peer::specialist("scipy", &[Assignment], "scipy"),
    Peer::specialist("lap", &[Assignment], "lap"),
    Peer::laplacian("approx-chol", "approx-chol scipy"),
    Peer::laplacian("apxchol", "apxchol scipy"),
    Peer::laplacian("pyamg", "pyamg"),
    Peer {
        name: "cholmod",
        kinds: &[Circuit],
        driver: Driver::Compiled {
            library: "cholmod",
            packages: "libsuitesparse-dev libopenblas-dev",
        },
        method: "cholmod",
    },
];

/// A peer whose driver runs here.
pub struct Installed {
    peer: &'static Peer,
    program: PathBuf,
    pub version: String,
}

impl Installed {
    fn probe(peer: &'static Peer, python: &Path) -> Fallible<Self> {
        let program = match peer.driver {
            Driver::Compiled { library, .. } => compile(library)?,
            Driver::Python { .. } => python.into(),
        };
        let installed = Self { peer, program, version: String::new() };
        Ok(Self { version: output_of(&mut installed.command())?, ..installed })
    }

    pub fn name(&self) -> &'static str {
        self.peer.name
    }

    pub fn solves(&self, kind: Kind) -> bool {
        self.peer.kinds.contains(&kind)
    }

    /// The form of the instance that the driver reads.
    pub fn input<'a>(&self, instance: &'a Instance) -> &'a Path {
        match (&self.peer.driver, &instance.arrays) {
            (Driver::Python { script: SPECIALISTS, .. }, Some(folder)) => folder,
            _ => &instance.path,
        }
    }

    /// The driver, short of its last argument, the file. Without one it prints the peer's version.
    pub fn command(&self) -> Command {
        let mut command = match self.peer.driver {
            Driver::Compiled { .. } => Command::new(&self.program),
            Driver::Python { script, .. } => python_script(&self.program, script),
        };
        command.arg(self.peer.method);
        command
    }
}

/// The chosen peers that are needed and installed. Says how to install the others.
pub fn find(args: &Args, sources: &[Source]) -> Vec<Installed> {
    let chosen: Vec<_> = if args.peers.is_empty() {
        PEERS.iter().collect()
    } else {
        args.peers.iter().filter_map(|name| PEERS.iter().find(|peer| peer.name == name)).collect()
    };
    let needed =
        |peer: &&Peer| sources.iter().flat_map(Source::kinds).any(|kind| peer.kinds.contains(kind));
    let probe = |peer: &'static Peer| {
        let advise = |error: &_| {
            let remedy = remedy(peer, &args.python);
            eprintln!("skipping {}: {error}\n  to install it: {remedy}", peer.name);
        };
        Installed::probe(peer, &args.python).inspect_err(advise).ok()
    };
    chosen.into_iter().filter(needed).filter_map(probe).collect()
}

fn remedy(peer: &Peer, python: &Path) -> String {
    match peer.driver {
        Driver::Compiled { packages, .. } => format!("apt-get install g++ {packages}"),
        Driver::Python { packages, .. } => {
            format!("{} -m pip install {packages} (or choose another --python)", python.display())
        }
    }
}

/// Compiles a library's driver for this processor, unless that has been done.
fn compile(library: &str) -> Fallible<PathBuf> {
    let (source, program) =
        (driver_source(&format!("{library}.cpp")), work_folder()?.join(library));
    let modified = |path| fs::metadata(path).and_then(|file| file.modified()).ok();
    if modified(&program) < modified(&source) {
        let mut compiler = Command::new(env::var_os("CXX").unwrap_or_else(|| "c++".into()));
        compiler.args(["-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-w"]).arg(&source);
        output_of(compiler.args([&format!("-l{library}"), "-o"]).arg(&program))?;
    }
    Ok(program)
}
