package dev.fillet.internal.formats.matlab;

import dev.fillet.internal.formats.BadFile;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import java.util.Arrays;
import java.util.Set;

/** Refuses the chunked datasets that jHDF would read wrongly, or with native code. MATLAB writes none of them. */
final class HdfChunks {
    /** Deflate, shuffle and Fletcher's checksum. The library's other filters run native code. */
    private static final Set<Integer> FILTERS = Set.of(1, 2, 3);

    private HdfChunks() {}

    static void check(ChunkedDataset dataset) throws BadFile {
        for (PipelineFilterWithData filter : dataset.getFilters()) {
            if (!FILTERS.contains(filter.getId())) {
                throw new BadFile(
                        "an array is packed with HDF5's filter " + filter.getId() + ", but only gzip is read");
            }
        }
        int[] sizes = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        if (sizes.length > 2
                || chunk.length != sizes.length
                || Arrays.stream(chunk).anyMatch(size -> size < 1)) {
            throw Mat5Array.damaged("an array's chunks do not fit its sizes");
        }
        if (dataset instanceof ChunkedDatasetV4 && dataset.getSize() > 0 && !isIndexedAsAssumed(dataset)) {
            throw new BadFile("an array that can grow is stored in the layout of HDF5 1.10, which cannot be read;"
                    + " save it with MATLAB, or with h5py's libver='earliest'");
        }
        // jHDF has zeros where chunks were never written.
        if (dataset.getFillValue() instanceof Number fill && fill.doubleValue() != 0 && !hasAllChunks(dataset)) {
            throw new BadFile("parts of an array were never written, and its fill value is not 0");
        }
    }

    /**
     * The newest layout lists chunks by the largest sizes that the array may grow to, an unlimited one slowest. jHDF
     * takes the list for one by the present sizes, and ends it at a gap. With two unlimited sizes, there is a tree.
     */
    private static boolean isIndexedAsAssumed(ChunkedDataset dataset) {
        long[] largest = dataset.getMaxSize();
        long unlimited = Arrays.stream(largest).filter(HdfChunks::isUnlimited).count();
        if (unlimited == 2) {
            return true;
        }
        return (largest.length == 1 || isListedByRows(dataset, largest)) && (unlimited == 0 || hasAllChunks(dataset));
    }

    private static boolean isListedByRows(ChunkedDataset dataset, long[] largest) {
        int[] chunk = dataset.getChunkDimensions();
        long down = count(dataset.getDimensions()[0], chunk[0]);
        long across = count(dataset.getDimensions()[1], chunk[1]);
        return isUnlimited(largest[1])
                ? across == 1 || count(largest[0], chunk[0]) == 1
                : down == 1 || count(largest[1], chunk[1]) == across;
    }

    private static boolean hasAllChunks(ChunkedDataset dataset) {
        int[] sizes = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        boolean flat = sizes.length == 1;
        try {
            for (long down = 0; down < sizes[0]; down += chunk[0]) {
                for (long across = 0; across < (flat ? 1 : sizes[1]); across += chunk[chunk.length - 1]) {
                    dataset.getRawChunkBuffer(flat ? new int[] {(int) down} : new int[] {(int) down, (int) across});
                }
            }
            return true;
        } catch (HdfException missing) {
            return false;
        }
    }

    private static boolean isUnlimited(long size) {
        return size < 0;
    }

    private static long count(long size, int chunk) {
        return (size - 1) / chunk + 1;
    }
}
