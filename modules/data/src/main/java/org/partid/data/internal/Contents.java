package org.partid.data.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.partid.data.InputException;

/** A file's bytes, unpacked if it is in gzip's format, to be read any number of times. */
public final class Contents {
  /** The most bytes of a file, or of what it unpacks to, in any heap. */
  private static final long MOST_BYTES = 2_000_000_000L;

  public final String source;
  private final long most;
  private final byte[] bytes;
  private final boolean packed;

  /** Reads a file that is no larger, unpacked, than the heap. */
  public Contents(Path file) {
    this(file, heapLimit());
  }

  /** Reads a file once, so it may be a pipe. */
  Contents(Path file, long most) {
    source = file.toString();
    this.most = most;
    bytes = read(file);
    packed = bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
    if (packed) {
      try (InputStream in = open()) {
        count(in, 0);
      } catch (IOException | UncheckedIOException e) {
        throw new InputException(
            source, "this gzip file is damaged or cut short", "Pack it or copy it again.");
      }
    }
  }

  private static long heapLimit() {
    return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory());
  }

  private byte[] read(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        requireWithinLimit(Files.size(file));
        return Files.readAllBytes(file);
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] all = in.readNBytes((int) most + 1);
        requireWithinLimit(all.length);
        return all;
      }
    } catch (NoSuchFileException e) {
      throw new InputException(source, "there is no such file", "Check the path.");
    } catch (IOException e) {
      throw new InputException(
          source,
          Files.isDirectory(file) ? "this is a folder" : "the file cannot be read",
          "Name a file that you have permission to read.");
    }
  }

  private void requireWithinLimit(long size) {
    if (size <= most) {
      return;
    }
    String cause = "the file, unpacked, passes the limit of " + most / 1_000_000 + " MB";
    if (most < heapLimit()) {
      throw new InputException(
          source, cause, "Check that this is the file you meant, and shorten it.");
    }
    throw most == MOST_BYTES
        ? new InputException(source, cause, "Keep the columns and rows that the model uses.")
        : outOfMemory(source, cause + ", which is Java's heap");
  }

  /** Runs a reader, and names its file if the heap runs out. */
  public static <T> T withinHeap(Path file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError e) {
      throw outOfMemory(
          file.toString(),
          "its contents pass the limit of Java's heap, "
              + Runtime.getRuntime().maxMemory() / 1_000_000
              + " MB");
    }
  }

  private static InputException outOfMemory(String source, String cause) {
    return new InputException(
        source,
        cause,
        "Keep the columns and rows that the model uses, or allow more memory, as in"
            + " JAVA_OPTS=-Xmx4g.");
  }

  /** Adds a stream's bytes to a count, which must stay within the limit. */
  public long count(InputStream in, long before) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long count = before;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      count += read;
      requireWithinLimit(count);
    }
    return count;
  }

  public InputStream open() {
    try {
      var stored = new ByteArrayInputStream(bytes);
      return packed ? new GZIPInputStream(stored, 1 << 16) : stored;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns up to so many of the first bytes. */
  public byte[] first(int count) {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] all() {
    return packed ? first(Integer.MAX_VALUE) : bytes;
  }

  public boolean startsWith(String latin) {
    return new String(first(latin.length()), StandardCharsets.ISO_8859_1).equals(latin);
  }
}
