package dev.fillet.internal.formats.matlab;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.Scalar;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the numbers of an HDF5 dataset piece by piece, since the library holds at most 2 GB in one. */
public final class HdfNumbers {
    private static final int NUMBERS_AT_ONCE = 1 << 16;

    private static final String LOG_VERBOSITY = "slf4j.internal.verbosity";

    /** The library only names the file by this, but makes a path of it, which fails for Windows's file:/C:/… */
    private static final URI ANY_NAME = URI.create("file:/variables.mat");

    private final HdfFile file;

    /** Reads what it wants of an open file. */
    public interface Visitor<T> {
        T visit(Group root, HdfNumbers numbers) throws IOException;
    }

    private HdfNumbers(HdfFile file) {
        this.file = file;
    }

    /** Opens a file for the visitor, and turns any failure of the library into a {@link BadFile}. */
    public static <T> T withFile(Path file, Visitor<T> visitor) throws IOException {
        loadLibraryQuietly();
        // Given a plain channel, the library maps no memory, which would keep the file locked on Windows.
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                HdfFile hdf = new HdfFile(channel, ANY_NAME)) {
            return visitor.visit(hdf, new HdfNumbers(hdf));
        } catch (RuntimeException | StackOverflowError e) {
            // The library trusts the file's structure, and fails in any way where that is wrong.
            throw (BadFile) Mat5Array.damaged("its HDF5 structure cannot be read; is it cut short?")
                    .initCause(e);
        } catch (OutOfMemoryError e) {
            throw new BadFile("it is damaged, or reading it needs more memory, " + Limits.heapAdvice());
        }
    }

    /** The library logs through SLF4J, which on its first use prints a warning if the program has no logger. */
    private static synchronized void loadLibraryQuietly() {
        boolean unset = System.getProperties().putIfAbsent(LOG_VERBOSITY, "ERROR") == null;
        try {
            MethodHandles.lookup().ensureInitialized(HdfFile.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("HdfFile is not public", e);
        } finally {
            if (unset) {
                System.clearProperty(LOG_VERBOSITY);
            }
        }
    }

    /** Returns the numbers in the order in which they are stored. */
    public double[] read(Dataset dataset) throws BadFile {
        Scalar scalar = scalar(dataset);
        ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
        long count = dataset.getSize();
        Limits.checkCount(0, count);
        // Chunks of nothing but zeros need not be stored, so only the heap limits a chunked dataset.
        if (!(dataset instanceof ChunkedDataset)) {
            Limits.checkFits(0, count, scalar.bytes, file.size());
        }
        Limits.checkHeap(0, count * Double.BYTES);
        double[] values = new double[(int) count];
        if (dataset instanceof ChunkedDataset chunked) {
            readChunks(chunked, scalar, order, values);
        } else if (dataset instanceof ContiguousDataset contiguous) {
            if (count > 0 && contiguous.isEmpty()) {
                throw Mat5Array.damaged("an array's values are not in the file");
            }
            for (long at = 0; at < count; at += NUMBERS_AT_ONCE) {
                int length = (int) Math.min(NUMBERS_AT_ONCE, count - at);
                ByteBuffer piece = file.getHdfBackingStorage()
                        .readBufferFromAddress(contiguous.getDataAddress() + at * scalar.bytes, length * scalar.bytes);
                scalar.decode(piece.order(order), values, (int) at, length);
            }
        } else {
            scalar.decode(((DatasetBase) dataset).getDataBuffer().duplicate().order(order), values, 0, values.length);
        }
        return values;
    }

    private static void readChunks(ChunkedDataset dataset, Scalar scalar, ByteOrder order, double[] values)
            throws BadFile {
        HdfChunks.check(dataset);
        int[] sizes = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        boolean flat = sizes.length == 1;
        int lines = flat ? 1 : sizes[0];
        int length = sizes[sizes.length - 1];
        for (int line = 0, height; line < lines; line += height) {
            height = flat ? 1 : Math.min(chunk[0], lines - line);
            for (int at = 0, width; at < length; at += width) {
                width = Math.min(chunk[chunk.length - 1], length - at);
                ByteBuffer piece = ((DatasetBase) dataset)
                        .getSliceDataBuffer(
                                flat ? new long[] {at} : new long[] {line, at},
                                flat ? new int[] {width} : new int[] {height, width})
                        .order(order);
                for (int i = line; i < line + height; i++) {
                    scalar.decode(piece, values, i * length + at, width);
                }
            }
        }
    }

    private static Scalar scalar(Dataset dataset) throws BadFile {
        if (dataset.isCompound()) {
            throw BadFile.complex(0);
        }
        DataType type = dataset.getDataType();
        String kind = type instanceof FixedPoint fixed
                ? (fixed.isSigned() ? "I" : "U")
                : type instanceof FloatingPoint ? "F" : "";
        return Arrays.stream(Scalar.values())
                .filter(scalar -> scalar.name().equals(kind + type.getSize()))
                .findFirst()
                .orElseThrow(() -> Mat5Array.damaged("a numeric array holds no plain numbers"));
    }
}
