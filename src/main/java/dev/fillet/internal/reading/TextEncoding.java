package dev.fillet.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Input;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;

/** Turns UTF-16 and UTF-32 into UTF-8. Legacy code pages pass as they are: they agree with UTF-8 on numbers. */
final class TextEncoding {
    private TextEncoding() {}

    static Input toUtf8(Input in) throws IOException {
        String head = in.head();
        if (head.indexOf(0) < 0 && !head.startsWith("\u00ff\u00fe") && !head.startsWith("\u00fe\u00ff")) {
            return in;
        }
        // The UTF-32 marks begin like the UTF-16 ones, so they come first.
        for (Charset charset : List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE)) {
            if (startsAsText(head, charset)) {
                return in.decodedBy(new Utf8Stream(new InputStreamReader(in, charset)), 2);
            }
        }
        throw new BadFile("it is not text, nor a Matrix Market, .npy, .npz or .mat file");
    }

    /** Looks for a byte-order mark, or else for two ASCII characters. */
    private static boolean startsAsText(String head, Charset charset) {
        byte[] first = new byte[Math.min(8, head.length())];
        for (int i = 0; i < first.length; i++) {
            first[i] = (byte) head.charAt(i);
        }
        return new String(first, charset).matches("(?s)\\x{feff}.*|[\\t\\n\\r -~]([\\t\\n\\r -~].*)?");
    }

    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[8192];
        private InputStream encoded = InputStream.nullInputStream();

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return refill() ? encoded.read() : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return length == 0 ? 0 : refill() ? encoded.read(into, offset, length) : -1;
        }

        private boolean refill() throws IOException {
            if (encoded.available() > 0) {
                return true;
            }
            int count = reader.read(characters);
            encoded = new ByteArrayInputStream(new String(characters, 0, Math.max(count, 0)).getBytes(UTF_8));
            return count > 0;
        }
    }
}
