package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.report.Report;
import dev.fillet.sparse.SparseMatrix;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports and VTK files on the user's own mesh. The Python tests read the VTK files back. */
class MeshOutputTest {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 1200;

    @TempDir
    Path folder;

    /** Two triangles, whose node "b" is pressed on its bound. */
    private String square(String lastRow) throws IOException {
        Files.writeString(folder.resolve("M.txt"), "2 0 0 0\n0 2 0 0\n0 0 2 0\n" + lastRow + "\n");
        Files.writeString(folder.resolve("q.csv"), "name,q\na,-1\nb,1\nc,-1\n<i>d&,-1\n");
        Files.writeString(folder.resolve("xy.txt"), "0 0\n1 0\n1 1\n0 1\n");
        return "solve --matrix @M.txt --q @q.csv --coordinates @xy.txt";
    }

    @Test
    void cellsCountFromZeroOrOneAndAreCheckedBeforeTheSolve() throws IOException {
        String line = square("0 0 0 2") + " --cells @cells.txt --vtk @out.vtu";
        List<String> files = new ArrayList<>();
        for (String cells : List.of("0 1 2\n0 2 3\n", "1 2 3\n1 3 4\n")) {
            Files.writeString(folder.resolve("cells.txt"), cells);
            Run.in(folder, line).expect(0);
            files.add(Files.readString(folder.resolve("out.vtu")));
        }
        assertEquals(files.get(0), files.get(1));
        assertTrue(files.get(0).contains("NumberOfPoints=\"4\" NumberOfCells=\"2\""));
        Run.in(folder, line.replace(".vtu", ".vtk")).expectRefusal("must end in .vtu");
        Run.in(folder, line.replace(" --coordinates @xy.txt", "")).expectRefusal("need the coordinates");
        Files.writeString(folder.resolve("cells.txt"), "0 1 2\n0 2 4\n");
        Run.in(folder, line).expectRefusal("cell 2 names a point after the last");
        Files.writeString(folder.resolve("cells.txt"), "0 1 2\n0 2 0.5\n");
        Run.in(folder, line).expectRefusal("cell 2 holds 0.5");
    }

    @Test
    void aFailureNamesItsRowEverywhere() throws IOException {
        JsonObject json = Run.in(folder, square("0 0 0 0") + " --json --report @r.html --vtk @r.vtu")
                .expect(1)
                .object();
        JsonObject fault = json.getAsJsonArray("diagnosis").get(0).getAsJsonObject();
        assertEquals("empty_row", fault.get("kind").getAsString());
        assertEquals(4, fault.get("rows").getAsInt());
        assertEquals("<i>d&", fault.get("names").getAsString());
        String page = Files.readString(folder.resolve("r.html"));
        assertTrue(page.contains("M is empty in row 4 (&lt;i&gt;d&amp;)") && !page.contains("<i>d"));
        assertTrue(page.contains("class='ring' style='left:2.6%;top:2.6%'"), "the fourth node is at the top left");
        assertTrue(Files.readString(folder.resolve("r.vtu")).contains("Name=\"certificate\""));
    }

    @Test
    void aFailureWithoutACertificateShowsTheResidualOfItsText() {
        Problem problem = Problem.of(
                        SparseMatrix.fromDense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}),
                        new double[] {-1, -1, -1})
                .withStart(new double[] {1, 1.002, 1.00002});
        Solution solution = Fillet.solve(problem, Options.defaults().withCancellation(() -> true));
        String page = Report.of(problem, solution).html();
        assertTrue(
                page.contains("row 2, where the residual is 1.0e-03") && page.contains("the z returned: 1.0e-03"),
                page);
        // The rows' residuals are 0, 1e-3 and 1e-5, on an axis from 1e-11 to 1e-3.
        assertTrue(page.contains("M150.0 188.9L450.0 11.1L750.0 55.6"), page);
    }

    @Test
    void theTimeLimitCoversAllRepeatsAndTimeSteps() {
        Run repeated = Run.in(folder, "example obstacle --grid 5 --repeat 2000000000 --time-limit 0.5 --json");
        assertTrue(repeated.err().contains("the time limit ended the repeats"), repeated.err());
        Run stepped =
                Run.in(folder, "example american-put --steps 2000000000 --time-limit 0.05 --repeat 2000000000 --json");
        assertEquals("time_limit", stepped.expect(1).object().get("status").getAsString());
    }

    /** Returns the triangles of a square grid, or the six tetrahedra of each cell of a cubic one. */
    private static int[][] simplices(int side, int layers, int[][] paths) {
        int[] strides = {1, side, side * side};
        List<int[]> cells = new ArrayList<>();
        for (int node = 0; node < side * side * Math.max(1, layers - 1); node++) {
            for (int k = 0; k < paths.length && node % side < side - 1 && node / side % side < side - 1; k++) {
                int[] cell = new int[paths[k].length + 1];
                cell[0] = node;
                for (int step = 0; step < paths[k].length; step++) {
                    cell[step + 1] = cell[step] + strides[paths[k][step]];
                }
                cells.add(cell);
            }
        }
        return cells.toArray(int[][]::new);
    }

    private static Report triangles(Problem problem, Model model) {
        double[][] points =
                IntStream.range(0, problem.size()).mapToObj(model::point).toArray(double[][]::new);
        return Report.of(problem, Fillet.solve(problem))
                .withPoints(points)
                .withCells(simplices(model.shape()[0], 1, new int[][] {{0, 1}, {1, 0}}));
    }

    @Test
    void chromiumShowsAMeshABodyAndAFailure() throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(place -> Path.of(place, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent() || System.getenv("FILLET_REQUIRE_TOOLS") != null, "chromium is missing");

        Model membrane = Models.obstacle(20);
        triangles(membrane.problem(), membrane).writeHtml(folder.resolve("0.html"));
        Model cube = Models.contact3d(8);
        int[][] paths = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        double[][] nodes = IntStream.range(0, cube.problem().size() / 3)
                .mapToObj(k -> cube.point(3 * k))
                .toArray(double[][]::new);
        Report.of(cube.problem(), Fillet.solve(cube.problem()))
                .withPoints(nodes)
                .withCells(simplices(9, 8, paths))
                .writeHtml(folder.resolve("1.html"));
        SparseMatrix m = membrane.problem().matrix();
        double[] values = m.values();
        Arrays.fill(values, m.rowStarts()[105], m.rowStarts()[106], 0);
        double[] q = membrane.problem().q();
        q[105] = -1;
        triangles(membrane.problem().withMatrix(m.withValues(values)).withQ(q), membrane)
                .writeHtml(folder.resolve("2.html"));

        BufferedImage screen = screenshot(chromium.orElseThrow(), 3);
        IntPredicate orange = rgb -> isShadeOf(rgb, 0xe8772e);
        IntPredicate warm = rgb -> ((rgb >> 16) & 0xff) > (rgb & 0xff) + 20;
        // The disc of contact has a radius of 0.7 in a square of side 4, and so a tenth of a picture of 450 by 450.
        assertEquals(22_000, count(screen, 0, WIDTH / 2, orange), 5_000);
        assertTrue(count(screen, 1, WIDTH / 2, orange) > 1_000, "the face in contact is turned to the viewer");
        // The six triangles round the empty row cover about 2,400 pixels, and fade towards their rim.
        assertEquals(1_400, count(screen, 2, 60, warm), 1_000);
        assertFalse(Files.readString(folder.resolve("1.html"))
                .replaceAll("base64,[^']*", "")
                .contains("NaN"));
    }

    /** Shows the pages side by side, since Chromium takes longer to start than to draw. */
    private BufferedImage screenshot(Path chromium, int pages) throws Exception {
        StringBuilder frames = new StringBuilder("<body style='margin:0;display:flex'>");
        for (int k = 0; k < pages; k++) {
            frames.append("<iframe src='" + k + ".html' style='flex:none;border:0' width=" + WIDTH + " height=" + HEIGHT
                    + "></iframe>");
        }
        Path page = Files.writeString(folder.resolve("all.html"), frames);
        Path image = Path.of(System.getProperty("fillet.screenshot", folder + "/screen.png"));
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=" + pages * WIDTH + "," + HEIGHT,
                "--screenshot=" + image,
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES) && Files.exists(image), Files.readString(log));
        } finally {
            process.destroyForcibly();
        }
        return ImageIO.read(image.toFile());
    }

    private static boolean isShadeOf(int rgb, int colour) {
        double light = ((rgb >> 16) & 0xff) / (double) (colour >> 16);
        return light > 0.5
                && Math.abs(((rgb >> 8) & 0xff) - light * ((colour >> 8) & 0xff)) < 6
                && Math.abs((rgb & 0xff) - light * (colour & 0xff)) < 6;
    }

    /** Counts within one page, from a column on, below the heading. */
    private static double count(BufferedImage screen, int page, int from, IntPredicate colour) {
        int[] pixels = screen.getRGB(page * WIDTH + from, 330, WIDTH - from, 570, null, 0, WIDTH - from);
        return Arrays.stream(pixels).filter(colour).count();
    }
}
