package dev.fillet.report;

import dev.fillet.Contact;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.files.AtomicFile;
import dev.fillet.internal.mesh.Placement;
import dev.fillet.internal.report.ReportPage;
import dev.fillet.internal.report.Scene;
import dev.fillet.internal.report.Summary;
import dev.fillet.internal.text.DisplayTable;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/**
 * An immutable view of a solve, as a self-contained HTML page or as a file for ParaView.
 *
 * <pre>{@code
 * Report report = Report.of(problem, solution).withPoints(nodes).withCells(triangles);
 * report.writeHtml(Path.of("membrane.html"));
 * report.writeVtk(Path.of("membrane.vtu"));
 * }</pre>
 *
 * <p>Arrays are copied. A grid, points and cells that do not fit the problem or each other raise an
 * {@link IllegalArgumentException} when the page or the file is made. A file is replaced whole or not at all.
 */
public final class Report {
    private final Problem problem;
    private final Solution solution;
    private final Placement placement;
    private final String title;

    private Report(Problem problem, Solution solution, Placement placement, String title) {
        this.problem = problem;
        this.solution = solution;
        this.placement = placement;
        this.title = title;
    }

    /** Takes a problem and the result of solving it, whatever its status. The points are the problem's coordinates, if it has any. */
    public static Report of(Problem problem, Solution solution) {
        int length = solution.z().length;
        if (length != problem.size()) {
            throw new IllegalArgumentException(
                    "the solution has " + length + " rows but the problem has " + problem.size());
        }
        return new Report(problem, solution, Scene.placementOf(problem), "Complementarity problem");
    }

    /** Sets the page's heading, which is plain text. */
    public Report withTitle(String text) {
        return new Report(problem, solution, placement, Objects.requireNonNull(text, "text"));
    }

    /** Puts the points on a grid of one to three sizes, the index that runs fastest first. By default they are evenly spaced. */
    public Report withGrid(int... sizes) {
        return new Report(
                problem,
                solution,
                placement.withGrid(Arrays.stream(sizes).boxed().toList()),
                title);
    }

    /**
     * Gives the points, of 1 to 3 coordinates each. There is one for each row, or else the rows run point by point with as
     * many for each. Rows with a zero diagonal, such as multipliers, may then be left without a point.
     */
    public Report withPoints(double[][] points) {
        double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        return new Report(problem, solution, placement.withPoints(() -> copy), title);
    }

    /**
     * Gives each cell's points, counted from 0 and in VTK's order. Their number tells the kind: 2 is a line and 3 a
     * triangle. In the plane 4 is a quadrilateral, and 6, 8 and 9 are of second order. In space 4 is a tetrahedron, 5 a
     * pyramid, 6 a wedge and 8 a hexahedron, and 10, 20 and 27 are of second order.
     */
    public Report withCells(int[][] cells) {
        return new Report(problem, solution, placement.withCells(cells, 0), title);
    }

    /** Returns the page. It runs no script and loads nothing. */
    public String html() {
        ReportPage page = new ReportPage(title, new Scene(problem, solution, placement, null));
        page.addSolve(Summary.of(solution), "Convergence");
        DisplayTable facts = DisplayTable.ofFacts();
        facts.add("problem", problem.toString());
        facts.add("message", solution.message());
        facts.add("method", Text.lowerCase(solution.method()));
        facts.addLines("route", solution.route().split(";", -1));
        facts.add("backend", solution.backend());
        for (Contact contact : Contact.values()) {
            String name = contact == Contact.FREE ? "free rows" : "on the " + Text.lowerCase(contact) + " bound";
            facts.add(name, Numbers.grouped(solution.rows(contact).length));
        }
        page.addSection("Details", facts.html());
        return page.html();
    }

    /** Writes the page. */
    public void writeHtml(Path file) throws IOException {
        byte[] page = html().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> out.write(page));
    }

    /**
     * Writes a file whose name ends in .vtu. Each point has "z", "w", the "gap" to its nearest bound (NaN if it has none),
     * and "contact", which is −1 on a lower bound, 1 on an upper one and else 0. After a failure it also has the
     * "certificate" if there is one, and else the "residual".
     */
    public void writeVtk(Path file) throws IOException {
        new Scene(problem, solution, placement, null).writeVtk(file);
    }
}
