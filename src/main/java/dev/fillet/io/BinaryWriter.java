package dev.fillet.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fillet.internal.kernels.Csr;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;

/** Writes little-endian .npy (version 1) and .mat (level 5). The .mat library cannot create sparse matrices. */
final class BinaryWriter {
    private static final int NPY_ALIGNMENT = 64;
    private static final int MAT_TEXT_BYTES = 116;

    private final OutputStream out;
    private final byte[] encoded = new byte[Long.BYTES];
    private final ByteBuffer scratch = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);

    private BinaryWriter(OutputStream out) {
        this.out = out;
    }

    static void npy(OutputStream out, double[] vector) throws IOException {
        BinaryWriter writer = new BinaryWriter(out);
        writer.npyHeader(vector.length + ",");
        writer.doubles(vector);
    }

    static void npy(OutputStream out, Csr matrix) throws IOException {
        BinaryWriter writer = new BinaryWriter(out);
        writer.npyHeader(matrix.rows + ", " + matrix.columns);
        for (int i = 0; i < matrix.rows; i++) {
            for (int j = 0; j < matrix.columns; j++) {
                int k = matrix.find(i, j);
                writer.doubles(k < 0 ? 0 : matrix.value[k]);
            }
        }
    }

    static void mat(OutputStream out, double[] vector, String name) throws IOException {
        BinaryWriter writer = new BinaryWriter(out);
        writer.matHeader(
                name, elementBytes(8L * vector.length), new int[] {MatlabType.Double.id(), 0}, vector.length, 1);
        writer.matDoubles(vector);
    }

    static void mat(OutputStream out, Csr matrix, String name) throws IOException {
        Csr byColumn = matrix.transpose();
        // MATLAB wants room for at least one entry.
        int[] rows = byColumn.entries() == 0 ? new int[1] : byColumn.index;
        double[] values = byColumn.entries() == 0 ? new double[1] : byColumn.value;
        long bytes = elementBytes(4L * rows.length)
                + elementBytes(4L * byColumn.start.length)
                + elementBytes(8L * values.length);
        BinaryWriter writer = new BinaryWriter(out);
        writer.matHeader(name, bytes, new int[] {MatlabType.Sparse.id(), rows.length}, matrix.rows, matrix.columns);
        writer.matInts(Mat5Type.Int32, rows);
        writer.matInts(Mat5Type.Int32, byColumn.start);
        writer.matDoubles(values);
    }

    private void npyHeader(String shape) throws IOException {
        String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
        // Before it come the mark, the version and its own length; after it, a line end.
        String header = dictionary + " ".repeat(Math.floorMod(-(10 + dictionary.length() + 1), NPY_ALIGNMENT)) + "\n";
        text("\u0093NUMPY\1\0");
        scratch.putShort(0, (short) header.length());
        out.write(encoded, 0, Short.BYTES);
        text(header);
    }

    private void matHeader(String name, long dataBytes, int[] flags, int rows, int columns) throws IOException {
        long bytes = 2 * elementBytes(2 * Integer.BYTES) + elementBytes(name.length()) + dataBytes;
        if (bytes > Limits.MAX_ENTRIES) {
            throw new IOException("a .mat variable holds at most 2 GB; use .mtx");
        }
        String title = "MATLAB 5.0 MAT-file, written by Fillet";
        text(title + " ".repeat(MAT_TEXT_BYTES - title.length()) + "\0".repeat(Long.BYTES) + "\0\1IM");
        ints(Mat5Type.Matrix.id(), (int) bytes);
        matInts(Mat5Type.UInt32, flags);
        matInts(Mat5Type.Int32, rows, columns);
        ints(Mat5Type.Int8.id(), name.length());
        text(name + "\0".repeat(-name.length() & 7));
    }

    /** An element is a tag of 8 bytes, and its data padded to a multiple of 8. */
    private static long elementBytes(long dataBytes) {
        return 8 + ((dataBytes + 7) & ~7L);
    }

    private void matInts(Mat5Type type, int... values) throws IOException {
        ints(type.id(), values.length * Integer.BYTES);
        ints(values);
        ints(new int[values.length % 2]);
    }

    private void matDoubles(double[] values) throws IOException {
        ints(Mat5Type.Double.id(), values.length * Double.BYTES);
        doubles(values);
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(ISO_8859_1));
    }

    private void ints(int... values) throws IOException {
        for (int value : values) {
            scratch.putInt(0, value);
            out.write(encoded, 0, Integer.BYTES);
        }
    }

    private void doubles(double... values) throws IOException {
        for (double value : values) {
            scratch.putDouble(0, value);
            out.write(encoded, 0, Double.BYTES);
        }
    }
}
