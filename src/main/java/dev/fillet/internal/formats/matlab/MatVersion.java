package dev.fillet.internal.formats.matlab;

/** Tells a MATLAB file's version from its header, without loading the library that reads that version. */
public final class MatVersion {
    /** The header ends with the version and a mark of the byte order. */
    private static final int VERSION_OFFSET = 124;

    private MatVersion() {}

    /** Versions 6 and 7 have the layout of 5. */
    public static boolean is5(String head) {
        return head.startsWith("MATLAB 5.0 MAT-file") || states(head, '\1');
    }

    /** The first releases that wrote HDF5 called it 7.0 in the title. */
    public static boolean is73(String head) {
        return head.startsWith("MATLAB 7.3") || states(head, '\2');
    }

    private static boolean states(String head, char version) {
        return head.startsWith("\0" + version + "IM", VERSION_OFFSET)
                || head.startsWith(version + "\0MI", VERSION_OFFSET);
    }
}
