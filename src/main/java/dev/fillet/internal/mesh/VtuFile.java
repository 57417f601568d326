package dev.fillet.internal.mesh;

import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.files.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes VTK's XML format for an unstructured grid. The numbers are in Base64, so that they keep every bit, and NaN. */
public final class VtuFile {
    /** A multiple of 3, so that the chunks' codes join without padding, and of 8, so that numbers fill it. */
    private static final int CHUNK_BYTES = 3 << 14;

    private final OutputStream out;

    private enum Type {
        FLOAT("Float64", Double.BYTES),
        WHOLE("Int64", Long.BYTES),
        BYTE("UInt8", Byte.BYTES);

        private final String label;
        private final int bytes;

        Type(String label, int bytes) {
            this.label = label;
            this.bytes = bytes;
        }
    }

    private VtuFile(OutputStream out) {
        this.out = out;
    }

    public static void checkWritable(Path path) throws IOException {
        if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".vtu")) {
            throw new IllegalArgumentException(path + " must end in .vtu, by which ParaView knows the format");
        }
        AtomicFile.checkWritable(path);
    }

    /** Of each further field, which has a value for each row, a point gets the largest magnitude. */
    public static void write(
            Path path, Geometry geometry, Problem problem, Solution solution, Map<String, double[]> further)
            throws IOException {
        checkWritable(path);
        PointValues values = new PointValues(geometry, problem, solution);
        int[][] cells = geometry.cells.length > 0
                ? geometry.cells
                : IntStream.range(0, geometry.points.length)
                        .mapToObj(k -> new int[] {k})
                        .toArray(int[][]::new);
        AtomicFile.write(path, out -> {
            VtuFile file = new VtuFile(out);
            file.line("<?xml version=\"1.0\"?>");
            file.line("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
                    + " header_type=\"UInt64\">\n<UnstructuredGrid>");
            file.line(
                    "<Piece NumberOfPoints=\"" + geometry.points.length + "\" NumberOfCells=\"" + cells.length + "\">");
            file.mesh(geometry, cells);
            file.line("<PointData>");
            // ParaView warps a mesh only by vectors of three components.
            int width = values.components() == 2 ? 3 : values.components();
            file.array("z", Type.FLOAT, width, values.vectors(solution.z(), width));
            file.array("w", Type.FLOAT, width, values.vectors(solution.w(), width));
            file.array("gap", Type.FLOAT, 1, values.gaps());
            file.array("contact", Type.WHOLE, 1, values.contacts());
            for (Map.Entry<String, double[]> field : further.entrySet()) {
                file.array(field.getKey(), Type.FLOAT, 1, values.largest(field.getValue()));
            }
            file.line("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
        });
    }

    private void mesh(Geometry geometry, int[][] cells) throws IOException {
        line("<Points>");
        DoubleStream coordinates =
                Arrays.stream(geometry.points).flatMapToDouble(point -> Arrays.stream(Arrays.copyOf(point, 3)));
        array("points", Type.FLOAT, 3, 3L * geometry.points.length, coordinates);
        line("</Points>\n<Cells>");
        double[] ends = Arrays.stream(cells).mapToDouble(cell -> cell.length).toArray();
        for (int k = 1; k < ends.length; k++) {
            ends[k] += ends[k - 1];
        }
        long corners = ends.length == 0 ? 0 : (long) ends[ends.length - 1];
        array(
                "connectivity",
                Type.WHOLE,
                1,
                corners,
                Arrays.stream(cells).flatMapToInt(Arrays::stream).asDoubleStream());
        array("offsets", Type.WHOLE, 1, ends);
        array(
                "types",
                Type.BYTE,
                1,
                cells.length,
                Arrays.stream(cells).mapToDouble(cell -> geometry.shapeOf(cell).vtkType));
        line("</Cells>");
    }

    private void array(String name, Type type, int width, double[] values) throws IOException {
        array(name, type, width, values.length, Arrays.stream(values));
    }

    private void array(String name, Type type, int width, long count, DoubleStream values) throws IOException {
        line("<DataArray type=\"" + type.label + "\" Name=\"" + name + "\""
                + (width == 1 ? "" : " NumberOfComponents=\"" + width + "\"") + " format=\"binary\">");
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        chunk.putLong(count * type.bytes);
        for (PrimitiveIterator.OfDouble next = values.iterator(); next.hasNext(); ) {
            if (!chunk.hasRemaining()) {
                flush(chunk);
            }
            double value = next.nextDouble();
            switch (type) {
                case FLOAT -> chunk.putDouble(value);
                case WHOLE -> chunk.putLong((long) value);
                case BYTE -> chunk.put((byte) value);
            }
        }
        flush(chunk);
        line("\n</DataArray>");
    }

    private void flush(ByteBuffer chunk) throws IOException {
        byte[] bytes = new byte[chunk.flip().remaining()];
        chunk.get(bytes);
        out.write(Base64.getEncoder().encode(bytes));
        chunk.clear();
    }

    private void line(String text) throws IOException {
        out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
    }
}
