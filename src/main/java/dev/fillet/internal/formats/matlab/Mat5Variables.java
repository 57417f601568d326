package dev.fillet.internal.formats.matlab;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.Choice;
import dev.fillet.internal.formats.Input;
import dev.fillet.internal.formats.Limits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;

/** Walks the variables of a MATLAB file of version 5, 6 or 7, and the fields of its structs. */
public final class Mat5Variables {
    private static final int HEADER_BYTES = 128;

    private static final int TAG_BYTES = 8;

    /** Enough for any variable's flags, sizes and name. */
    private static final int DESCRIPTION_BYTES = 4096;

    private final ByteOrder order;
    private final Choice choice;

    private Mat5Variables(ByteOrder order, Choice choice) {
        this.order = order;
        this.choice = choice;
    }

    public static Block read(Input in, @Nullable String variable) throws IOException {
        boolean bigEndian = Input.take(in, HEADER_BYTES).get(HEADER_BYTES - 1) == 'I';
        Mat5Variables reader =
                new Mat5Variables(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, new Choice(variable));
        for (byte[] tag = in.readNBytes(TAG_BYTES); tag.length > 0; tag = in.readNBytes(TAG_BYTES)) {
            if (tag.length < TAG_BYTES) {
                throw new EOFException();
            }
            reader.readVariable(ByteBuffer.wrap(tag).order(reader.order), in);
        }
        return reader.choice.result();
    }

    private void readVariable(ByteBuffer tag, Input in) throws IOException {
        Section section = new Section(in, length(tag, in.maxBytes()));
        if (tag.getInt(0) == Mat5Type.Compressed.id()) {
            try (InputStream inflated = new InflaterInputStream(section)) {
                ByteBuffer inner = Input.take(inflated, TAG_BYTES).order(order);
                Section array = new Section(inflated, length(inner, length(tag, in.maxBytes()) * Limits.MAX_INFLATION));
                readArray(inner, array);
                if (array.left == 0) {
                    // The checksum is compared only at the end.
                    inflated.transferTo(OutputStream.nullOutputStream());
                }
            }
        } else {
            readArray(tag, section);
        }
        section.skipNBytes(section.left);
    }

    private void readArray(ByteBuffer tag, Section section) throws IOException {
        if (tag.getInt(0) != Mat5Type.Matrix.id()) {
            throw Mat5Array.damaged("a variable has the unknown type " + tag.getInt(0));
        }
        long length = section.left;
        byte[] start = section.readNBytes(DESCRIPTION_BYTES);
        Mat5Array described = new Mat5Array(ByteBuffer.wrap(start).order(order));
        // MATLAB keeps the insides of its objects in a nameless array.
        if (!described.name().isEmpty()) {
            visit(described.name(), described, 0, () -> new Mat5Array(whole(start, section, length)));
        }
    }

    @FunctionalInterface
    private interface Contents {
        Mat5Array get() throws IOException;
    }

    private void visit(String name, Mat5Array described, int depth, Contents contents) throws IOException {
        if (described.isNumeric()) {
            choice.offer(name, described.describe(), () -> {
                // Its sizes are known at once, while its values may take long to unpack.
                described.checkReadable();
                return contents.get().toBlock();
            });
        } else if (described.type() != MatlabType.Structure || !described.isScalar()) {
            choice.pass(name, described.describe());
        } else if (choice.enters(name, depth)) {
            for (Mat5Array.Field field : contents.get().fields()) {
                visit(name + "." + field.name(), field.array(), depth + 1, field::array);
            }
        }
    }

    private ByteBuffer whole(byte[] start, Section rest, long length) throws IOException {
        if (length > Limits.MAX_ENTRIES) {
            throw new BadFile("a variable claims " + length + " bytes, above the limit of 2 GB; save it with -v7.3");
        }
        Limits.checkHeap(0, 2 * length);
        InputStream all = new SequenceInputStream(new ByteArrayInputStream(start), rest);
        return Input.take(all, (int) length).order(order);
    }

    private static long length(ByteBuffer tag, long possible) throws BadFile {
        long length = Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
        if (length > possible) {
            throw new BadFile("a variable claims " + length + " bytes, more than the file can hold; is it cut short?");
        }
        return length;
    }

    /** The next so many bytes of a stream, which must all be there. */
    private static final class Section extends InputStream {
        private final InputStream in;
        private long left;

        Section(InputStream in, long length) {
            this.in = in;
            left = length;
        }

        @Override
        public long skip(long count) throws IOException {
            long skipped = in.skip(Math.min(count, left));
            left -= skipped;
            return skipped;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (left == 0) {
                return length == 0 ? 0 : -1;
            }
            int count = in.read(into, offset, (int) Math.min(length, left));
            if (count < 0) {
                throw new EOFException();
            }
            left -= count;
            return count;
        }
    }
}
