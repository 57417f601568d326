package dev.fillet.cli.subjects;

import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.text.Text;
import dev.fillet.models.AmericanPut;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The built-in models by their names on the command line. */
public enum Example {
    PAPER_1("paper-4.1", 80, "The paper's Example 4.1: symmetric, m = sqrt(z)"),
    PAPER_2("paper-4.2", 80, "The paper's Example 4.2: nonsymmetric, m = atan(z)"),
    PAPER_3("paper-4.3", 205, "The paper's Example 4.3: symmetric, m = z^3"),
    PAPER_4("paper-4.4", 205, "The paper's Example 4.4: nonsymmetric, m = z^3"),
    OBSTACLE("obstacle", 205, "A membrane over a ball, with a known solution"),
    TORSION("torsion", 205, "Elastic-plastic torsion, bounded on both sides"),
    BEARING("bearing", 205, "The oil pressure in a journal bearing"),
    PLATE("plate", 80, "A plate over a rippled dome; not an M-matrix"),
    OBSTACLE_3D("obstacle-3d", 40, "An obstacle in a cube, with a known solution (n = P^3)"),
    DRIFT("drift", 205, "An obstacle in a rotating flow; nonsymmetric"),
    MESH("mesh", 205, "An obstacle on an irregular triangle mesh with a jump in stiffness"),
    IMPULSE_CONTROL("impulse-control", 12_001, "Impulse control of a Brownian motion (n = P)"),
    SWITCHING("switching", 95, "Optimal switching among three modes (n = 3 P^2)"),
    COMPLIANT_OBSTACLE("compliant-obstacle", 95, "An obstacle that follows the membrane"),
    INVENTORY("inventory", 205, "Impulse control of the stocks of two goods"),
    THERMOFORMING("thermoforming", 127, "A sheet under a mould that it warms: an upper map; nonlinear (n = 2 P^2)"),
    CONTACT_2D("contact-2d", 141, "An elastic square pressed on a round punch (n = 2 P (P + 1))"),
    CONTACT_3D("contact-3d", 21, "An elastic cube pressed on a round punch (n = 3 P (P + 1)^2)"),
    HERTZ("hertz", 63, "A ball on a half-space, in boundary elements; dense"),
    INCLINE("incline", 1, "A cube on a rough slope, with a known solution"),
    CATTANEO("cattaneo", 24, "Partial slip under a sheared ball, with a known solution; dense (n = 3 P^2)"),
    BRICK_WALL("brick-wall", 8, "A dry wall of P courses with friction, pushed along its length"),
    SOAP_FILM("soap-film", 191, "A minimal surface over a ball, with a known solution; nonlinear"),
    ICE_SHEET("ice-sheet", 143, "A steady ice dome, with a known solution; nonlinear"),
    TRAFFIC("traffic", 15, "A traffic equilibrium on a grid of roads; nonlinear (n = P^2 (5 P - 4))"),
    AMERICAN_PUT("american-put", Models.americanPut().grid(), "An American put under Black-Scholes (n = P)"),
    HESTON_PUT("heston-put", Models.hestonPut().grid(), "An American put under Heston's stochastic volatility");

    private final String label;
    private final int defaultGrid;
    private final String description;

    Example(String label, int defaultGrid, String description) {
        this.label = label;
        this.defaultGrid = defaultGrid;
        this.description = description;
    }

    public static Example named(Arguments arguments) {
        if (arguments.name().isEmpty()) {
            throw new IllegalArgumentException("name an example, one of " + Arrays.toString(values()));
        }
        return Text.choose("example", arguments.name().get(), values());
    }

    public int defaultGrid() {
        return defaultGrid;
    }

    public String description() {
        return description;
    }

    public boolean isPut() {
        return this == AMERICAN_PUT || this == HESTON_PUT;
    }

    public boolean isFromPaper() {
        return compareTo(PAPER_4) <= 0;
    }

    public Subject build(Arguments arguments, ProgressDisplay progress) throws IOException {
        arguments.refuse(foreignFlags(), label);
        int p = arguments.has(Flag.GRID) ? arguments.count(Flag.GRID, 1) : defaultGrid;
        return build(p, arguments, progress);
    }

    public Subject build(int p, Arguments arguments, ProgressDisplay progress) throws IOException {
        progress.begin("building " + label);
        if (isPut()) {
            // A put whose grid is not set refines it until the price is good.
            AmericanPut put = arguments.has(Flag.GRID) ? put(arguments).withGrid(p) : put(arguments);
            return new PutSubject(label, put, arguments.has(Flag.SPOT) ? spot(arguments) : put.strike());
        }
        Model model = model(p, arguments);
        return Subject.Stationary.of(label, model, new ProblemFiles(arguments, progress).withStart(model.problem()));
    }

    private Set<Flag> foreignFlags() {
        Set<Flag> flags = Flag.ofFiles();
        flags.addAll(isPut() ? Set.of(Flag.START) : Flag.ofPuts());
        if (this == SOAP_FILM || this == ICE_SHEET || this == TRAFFIC || this == THERMOFORMING) {
            flags.add(Flag.EXPORT);
        }
        if (this != CONTACT_2D && this != CONTACT_3D) {
            flags.add(Flag.POISSON);
        }
        if (!EnumSet.of(CONTACT_2D, CONTACT_3D, CATTANEO).contains(this)) {
            flags.addAll(this == INCLINE || this == BRICK_WALL ? Set.of(Flag.SHIFT) : Set.of(Flag.SHIFT, Flag.MU));
        }
        if (this != INCLINE) {
            flags.add(Flag.ANGLE);
        }
        if (this != BEARING) {
            flags.add(Flag.ECCENTRICITY);
        }
        if (this != HESTON_PUT) {
            flags.add(Flag.HESTON);
        }
        return flags;
    }

    private Model model(int p, Arguments arguments) {
        return switch (this) {
            case PAPER_1 -> Models.paper(1, p);
            case PAPER_2 -> Models.paper(2, p);
            case PAPER_3 -> Models.paper(3, p);
            case PAPER_4 -> Models.paper(4, p);
            case OBSTACLE -> Models.obstacle(p);
            case TORSION -> Models.torsion(p);
            case BEARING ->
                arguments.has(Flag.ECCENTRICITY)
                        ? Models.bearing(p, p, arguments.number(Flag.ECCENTRICITY))
                        : Models.bearing(p);
            case PLATE -> Models.plate(p);
            case OBSTACLE_3D -> Models.obstacle3d(p);
            case DRIFT -> Models.drift(p);
            case MESH -> Models.mesh(p);
            case CONTACT_2D, CONTACT_3D, HERTZ, INCLINE, CATTANEO, BRICK_WALL -> contactModel(p, arguments);
            default -> modelWithAMapOrF(p);
        };
    }

    private Model modelWithAMapOrF(int p) {
        return switch (this) {
            case IMPULSE_CONTROL -> Models.impulseControl(p);
            case SWITCHING -> Models.switching(p);
            case COMPLIANT_OBSTACLE -> Models.compliantObstacle(p);
            case INVENTORY -> Models.inventory(p);
            case THERMOFORMING -> Models.thermoforming(p);
            case SOAP_FILM -> Models.soapFilm(p);
            case ICE_SHEET -> Models.iceSheet(p);
            case TRAFFIC -> Models.traffic(p);
            default -> throw new AssertionError(this);
        };
    }

    private Model contactModel(int p, Arguments arguments) {
        return switch (this) {
            case INCLINE -> Models.incline(number(arguments, Flag.ANGLE, 30), number(arguments, Flag.MU, 0.3));
            case CATTANEO -> Models.cattaneo(p, number(arguments, Flag.MU, 0.3), number(arguments, Flag.SHIFT, 0.0015));
            case BRICK_WALL -> Models.brickWall(p, number(arguments, Flag.MU, 0.5));
            case HERTZ -> Models.hertz(p);
            default -> elasticBlock(p, arguments);
        };
    }

    private static double number(Arguments arguments, Flag flag, double otherwise) {
        return arguments.has(flag) ? arguments.number(flag) : otherwise;
    }

    private Model elasticBlock(int p, Arguments arguments) {
        double poisson = number(arguments, Flag.POISSON, 0.3);
        if (!arguments.has(Flag.MU) && !arguments.has(Flag.SHIFT)) {
            return this == CONTACT_2D ? Models.contact2d(p, poisson) : Models.contact3d(p, poisson);
        }
        double mu = number(arguments, Flag.MU, 0);
        double shift = number(arguments, Flag.SHIFT, 0);
        return this == CONTACT_2D ? Models.contact2d(p, poisson, mu, shift) : Models.contact3d(p, poisson, mu, shift);
    }

    private AmericanPut put(Arguments arguments) {
        AmericanPut put = this == HESTON_PUT ? Models.hestonPut() : Models.americanPut();
        for (Flag flag : Flag.ofExamples()) {
            if (arguments.has(flag)) {
                put = switch (flag) {
                    case STEPS -> put.withSteps(arguments.count(flag, 1));
                    case STRIKE -> put.withStrike(arguments.number(flag));
                    case MATURITY -> put.withMaturity(arguments.number(flag));
                    case RATE -> put.withRate(arguments.number(flag));
                    case DIVIDEND -> put.withDividendYield(arguments.number(flag));
                    case VOLATILITY -> put.withVolatility(arguments.number(flag));
                    case HESTON -> withHeston(put, arguments.text(flag));
                    default -> put;
                };
            }
        }
        return put;
    }

    private static AmericanPut withHeston(AmericanPut put, String text) {
        double[] terms = Arrays.stream(text.split(",", -1))
                .mapToDouble(part -> Arguments.number(Flag.HESTON, part))
                .toArray();
        if (terms.length != 4) {
            throw new IllegalArgumentException(
                    "--heston needs four numbers, " + Flag.HESTON.valueLabel() + ", not '" + text + "'");
        }
        return put.withHeston(terms[0], terms[1], terms[2], terms[3]);
    }

    private static double spot(Arguments arguments) {
        double spot = arguments.number(Flag.SPOT);
        if (spot <= 0 || Double.isInfinite(spot)) {
            throw new IllegalArgumentException("--spot is " + spot + " but must be positive and finite");
        }
        return spot;
    }

    @Override
    public String toString() {
        return label;
    }
}
