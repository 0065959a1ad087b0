package org.partid.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** A file's bytes, unpacked if it is in gzip's format, to be read any number of times. */
final class Contents {
  /** The most bytes of a file, or of what it unpacks to. */
  static final long MOST_BYTES = 2_000_000_000L;

  final String source;
  private final byte[] bytes;
  private final boolean packed;

  /** Reads a file once, so it may be a pipe. */
  Contents(Path file) {
    source = file.toString();
    try {
      if (Files.isRegularFile(file) && Files.size(file) > MOST_BYTES) {
        throw tooLarge(source);
      }
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new InputException(source, "there is no such file", "Check the path.");
    } catch (IOException e) {
      throw new InputException(
          source,
          Files.isDirectory(file) ? "this is a folder" : "the file cannot be read",
          "Name a file that you have permission to read.");
    }
    packed = bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
    if (packed) {
      try (InputStream in = open()) {
        count(source, in, 0);
      } catch (IOException | UncheckedIOException e) {
        throw new InputException(
            source, "this gzip file is damaged or cut short", "Pack it or copy it again.");
      }
    }
  }

  private static InputException tooLarge(String source) {
    return new InputException(
        source,
        "the file, unpacked, passes the limit of 2 GB",
        "Keep the columns and rows that the model uses.");
  }

  /** Adds a stream's bytes to a count, which must stay within the limit. */
  static long count(String source, InputStream in, long before) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long count = before;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      count += read;
      if (count > MOST_BYTES) {
        throw tooLarge(source);
      }
    }
    return count;
  }

  InputStream open() {
    try {
      var stored = new ByteArrayInputStream(bytes);
      return packed ? new GZIPInputStream(stored, 1 << 16) : stored;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns up to so many of the first bytes. */
  byte[] first(int count) {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] all() {
    return packed ? first(Integer.MAX_VALUE) : bytes;
  }

  boolean startsWith(String latin) {
    return new String(first(latin.length()), StandardCharsets.ISO_8859_1).equals(latin);
  }
}
