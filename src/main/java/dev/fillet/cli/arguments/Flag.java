package dev.fillet.cli.arguments;

import java.util.EnumSet;
import java.util.Set;

/** Every flag of every command, in the order of the help. The ranges below rely on that order. */
public enum Flag {
    MATRIX("--matrix", "FILE", "The square matrix M. FILE:VARIABLE picks a variable from a .mat or .npz file."),
    TRIANGLE("--triangle", "mirror|keep", "If M's file holds one triangle: mirror it, or keep it as it is."),
    Q("--q", "VECTOR", "The vector q. A VECTOR is a file, or one number for every row."),
    MAP("--map", "EXPR", "A lower bound as a formula in z: + - * / ^ sqrt exp log sin cos tanh atan abs min max."),
    PARAMETER(
            "--parameter",
            "NAME=VECTOR",
            "A vector that a formula may name, for a bound that differs by row. Repeatable."),
    MAP_MATRIX("--map-matrix", "FILE", "B of a lower bound Bz + c. Repeat the pair for a maximum of several."),
    MAP_OFFSET("--map-offset", "VECTOR", "c of a lower bound Bz + c."),
    UPPER_MAP("--upper-map", "EXPR", "An upper bound as a formula in z. Without a lower bound or a map, z >= 0."),
    UPPER_MAP_MATRIX(
            "--upper-map-matrix", "FILE", "B of an upper bound Bz + c. Repeat the pair for a minimum of several."),
    UPPER_MAP_OFFSET("--upper-map-offset", "VECTOR", "c of an upper bound Bz + c."),
    LOWER("--lower", "VECTOR", "A fixed lower bound; -inf for none."),
    UPPER("--upper", "VECTOR", "An upper bound; inf for none."),
    FRICTION("--friction", "MU", "Coulomb's coefficient: a number, or a file with one for each contact or each row."),
    CONTACT_ROWS("--contact-rows", "2|3", "The rows are one contact after another, each with its normal row first."),
    NORMAL_ROWS(
            "--normal-rows", "FILE", "Or each row's normal row: from 1 with 0 for none, or from 0 with -1 for none."),
    FRICTION_LAW("--friction-law", "cone|box", "Bound a contact's tangent rows together (default), or each by itself."),
    FORCES("--forces", "z|w", "Where the contact forces are: in z (default), or in w if z holds displacements."),
    COORDINATES(
            "--coordinates",
            "FILE",
            "The nodes' positions, a row of 2 or 3 numbers for each; for the report, and elasticity."),
    CELLS("--cells", "FILE", "The mesh's cells, a row of node numbers for each; for the report and --vtk."),
    SHAPE("--shape", "NXxNY", "The grid of the rows, for the report and --vtk: 200x100 or 50x50x50, fastest first."),

    GRID("--grid", "P", "The example's unknowns along each side."),
    ECCENTRICITY("--eccentricity", "E", "bearing: the eccentricity (default 0.1)."),
    POISSON("--poisson", "NU", "contact-2d, contact-3d: Poisson's ratio (default 0.3)."),
    MU("--mu", "MU", "contact-2d, contact-3d, incline, cattaneo, brick-wall: the coefficient of friction."),
    SHIFT("--shift", "S", "contact-2d, contact-3d, cattaneo: the move sideways."),
    ANGLE("--angle", "DEGREES", "incline: the slope (default 30)."),
    STEPS("--steps", "N", "Puts: the number of time steps."),
    SPOT("--spot", "S", "Puts: the asset's price today (default: the strike)."),
    STRIKE("--strike", "K", "Puts: the strike."),
    MATURITY("--maturity", "YEARS", "Puts: the time to expiry."),
    RATE("--rate", "R", "Puts: the interest rate."),
    DIVIDEND("--dividend", "Y", "Puts: the dividend yield."),
    VOLATILITY("--volatility", "SIGMA", "Puts: today's volatility."),
    HESTON("--heston", "KAPPA,THETA,XI,RHO", "heston-put: the law of the variance (default 5,0.16,0.9,0.1)."),

    Z("--z", "VECTOR", "The z to check; for a .nl file, all of its variables."),
    START("--start", "VECTOR", "The starting point."),
    METHODS("--methods", "LIST", "The methods to compare, separated by commas (default: all)."),
    METHOD("--method", "NAME", "auto (default), smn, msmn, sm, modulus or amsor."),
    BACKEND("--backend", "NAME", "auto (default), suitesparse, java, or iterative (multigrid for smn, msmn and sm)."),
    TOL("--tol", "T", "The relative residual and error that count as solved (default 1e-9)."),
    MAX_ITERATIONS("--max-iterations", "N", "The most outer steps of one solve (default 10000)."),
    TIME_LIMIT("--time-limit", "SECONDS", "The longest time for a solve, with all of its time steps and repeats."),
    THREADS("--threads", "N", "The most threads (default: one for each processor)."),
    ALPHA("--alpha", "A", "The scale of w in the modulus equation."),
    BETA("--beta", "B", "The scale of z - m(z) in the modulus equation."),
    SMOOTHING("--smoothing -c", "C", "Smooth |x| to sqrt(x^2 + exp(-C)) (default 30)."),
    CONTINUATION("--continuation", "", "Raise c step by step when steps crawl (default; not in paper)."),
    NO_CONTINUATION("--no-continuation", "", "Keep c fixed, as the paper does."),
    XI1("--xi1", "X", "msmn, sm: the factor of the first step with new factors (default 1)."),
    XI2("--xi2", "X", "msmn, sm: the factor of the second step (default 1)."),
    EXTRA_STEPS("--extra-steps -m", "M", "sm: the extra solves with each factorization (default 3)."),
    RELAXATION("--relaxation", "OMEGA", "amsor: the relaxation (default 1.6)."),
    FROZEN_MAP("--frozen-map", "", "amsor, modulus: freeze m at its root (default; not in paper)."),
    LAGGED_MAP("--lagged-map", "", "amsor, modulus: use m of the last iterate, as the paper does."),

    OUT("--out", "FILE", "Write z as .mtx, .csv, .txt, .npy or .mat."),
    OUT_W("--out-w", "FILE", "Write w."),
    EXPORT("--export", "DIR", "Write the problem's files, and print the command that solves them."),
    NO_SOLVE("--no-solve", "", "Only export."),
    REPORT("--report", "FILE.html", "Write a self-contained page about the solve."),
    VTK("--vtk", "FILE.vtu", "Write z, w, the gap and the contact state for ParaView."),
    REPEAT("--repeat", "K", "Solve K times from scratch and time each."),
    CSV("--csv", "", "Print CSV instead of a table."),
    JSON("--json", "", "Print one JSON value instead of text."),
    QUIET("--quiet", "", "Show no progress."),
    VERBOSE("--verbose -v", "", "Show every step, and the time of each phase."),
    HELP("--help -h", "", "Show this help.");

    private final String names;
    private final String valueLabel;
    private final String description;

    Flag(String names, String valueLabel, String description) {
        this.names = names;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    public static Set<Flag> ofFiles() {
        return EnumSet.range(MATRIX, SHAPE);
    }

    public static Set<Flag> ofExamples() {
        return EnumSet.range(GRID, HESTON);
    }

    public static Set<Flag> ofPuts() {
        return EnumSet.range(STEPS, VOLATILITY);
    }

    /** Returns the solver's options, without the choice of method. */
    public static Set<Flag> ofSolver() {
        return EnumSet.range(BACKEND, LAGGED_MAP);
    }

    /** Returns the options that only the paper's methods read. */
    public static Set<Flag> ofPaperMethods() {
        return EnumSet.range(ALPHA, LAGGED_MAP);
    }

    String[] names() {
        return names.split(" ", -1);
    }

    public String valueLabel() {
        return valueLabel;
    }

    public String description() {
        return description;
    }

    boolean takesValue() {
        return !valueLabel.isEmpty();
    }

    boolean repeats() {
        return EnumSet.of(PARAMETER, MAP_MATRIX, MAP_OFFSET, UPPER_MAP_MATRIX, UPPER_MAP_OFFSET)
                .contains(this);
    }

    @Override
    public String toString() {
        return names()[0];
    }
}
