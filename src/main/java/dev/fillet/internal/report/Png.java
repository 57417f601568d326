package dev.fillet.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes a palette image as PNG. ImageIO would need the desktop module, which server runtimes often leave out. */
final class Png {
    /** A colour that lets the page show through. */
    static final int CLEAR = -1;

    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte BIT_DEPTH = 8;
    private static final byte INDEXED_COLOUR = 3;
    private static final int NO_FILTER = 0;

    private Png() {}

    /** Takes one index into the palette of RGB colours for each pixel, line by line from the top. */
    static String dataUrl(int width, byte[] pixels, int[] palette) {
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(pixels.length / width);
        header.put(BIT_DEPTH).put(INDEXED_COLOUR);
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        ByteBuffer opacities = ByteBuffer.allocate(palette.length);
        for (int colour : palette) {
            opacities.put((byte) (colour == CLEAR ? 0 : 0xff));
            colours.put((byte) (colour >> 16)).putShort((short) colour);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
        file.writeBytes(chunk("IHDR", header.array()));
        file.writeBytes(chunk("PLTE", colours.array()));
        file.writeBytes(chunk("tRNS", opacities.array()));
        file.writeBytes(chunk("IDAT", deflate(width, pixels)));
        file.writeBytes(chunk("IEND", new byte[0]));
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
    }

    private static byte[] deflate(int width, byte[] pixels) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            for (int start = 0; start < pixels.length; start += width) {
                out.write(NO_FILTER);
                out.write(pixels, start, width);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }
}
