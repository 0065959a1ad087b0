package org.partid.cli.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table in no format yet: a caption, then columns, then rows, and notes to go below. */
public final class ResultTable {
  private final String caption;
  private final StringBuilder alignment = new StringBuilder();
  private final List<Entry> header = new ArrayList<>();
  private final List<List<Entry>> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public ResultTable(String caption) {
    this.caption = caption;
  }

  /** Adds columns of text, whose names are ours. */
  public ResultTable left(String... names) {
    return columns('l', names);
  }

  /** Adds columns of numbers, whose names are ours. */
  public ResultTable right(String... names) {
    return columns('r', names);
  }

  private ResultTable columns(char side, String... names) {
    for (String name : names) {
      column(side, new Entry(name, name.replaceAll("[ -]", "_")));
    }
    return this;
  }

  /** Adds a column that is aligned to the left, {@code l}, or to the right, {@code r}. */
  public ResultTable column(char side, Entry name) {
    alignment.append(side);
    header.add(name);
    return this;
  }

  public ResultTable row(List<Entry> entries) {
    if (entries.size() != header.size()) {
      throw new IllegalArgumentException(
          entries.size() + " cells for " + header.size() + " columns");
    }
    rows.add(List.copyOf(entries));
    return this;
  }

  /** Adds a row that is the same for a reader and for a program. */
  public ResultTable row(String... texts) {
    return row(Arrays.stream(texts).map(Entry::text).toList());
  }

  public ResultTable note(String text) {
    notes.add(text);
    return this;
  }

  public String caption() {
    return caption;
  }

  /** Returns a letter for each column. */
  public String alignment() {
    return alignment.toString();
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the header and then each row, with every cell written in some way. */
  public List<List<String>> lines(Function<Entry, String> written) {
    return Stream.concat(Stream.of(header), rows.stream())
        .map(line -> line.stream().map(written).toList())
        .toList();
  }

  /** Returns a text with a space for each line break or other control character. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}
