package org.partid.studies.internal;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.moments.Setting;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.designs.Designs;

/** The rows that a request asks for, and the least work that gives them. Immutable. */
public final class Plan {
  /** A row of a table, with the paper's figure or NaN. */
  record Entry(String table, Row row, double published) {}

  /** The calls that share a sample. */
  record Batch(Population population, List<Call> calls) {}

  private final Request request;
  private final StudyDesign design;
  private final long seed;
  private final int replications;
  private final List<String> tables;
  final List<Entry> entries;
  final List<Batch> batches;

  /** The flags that hold in every cell. */
  final Map<String, Setting> overrides = new TreeMap<>();

  /**
   * Works out a request.
   *
   * @throws InputException if it names no table or cell of its design, or its file is not valid
   */
  public Plan(Request request) {
    this.request = request;
    design = request.design();
    List<String> asked = request.tables().stream().map(this::table).toList();
    tables =
        asked.isEmpty()
            ? design.tables().subList(0, 1)
            : design.tables().stream().filter(asked::contains).toList();
    replications =
        request.replications() > 0
            ? request.replications()
            : tables.stream().mapToInt(design::replications).max().orElseThrow();
    String given = request.options().get(CommonOptions.SEED.name());
    seed = given == null ? design.seed() : CommonOptions.SEED.parse(new Setting(given, "--seed"));
    entries = select(tables.stream().flatMap(this::entries).toList());
    Map<Population, Set<Call>> calls = new LinkedHashMap<>();
    entries.stream()
        .flatMap(entry -> entry.row.measure().probes().stream())
        .forEach(
            probe ->
                calls
                    .computeIfAbsent(probe.population(), unused -> new LinkedHashSet<>())
                    .add(probe.call()));
    // A model keeps its last simulations, so calls with the same number of them go together.
    Comparator<Call> bySimulations =
        Comparator.comparing(
            call ->
                Optional.ofNullable(call.options().get(SamplingOptions.SIMULATIONS.name()))
                    .map(Setting::text)
                    .orElse(""));
    batches =
        calls.entrySet().stream()
            .map(
                each ->
                    new Batch(
                        each.getKey(), each.getValue().stream().sorted(bySimulations).toList()))
            .toList();
    if ((long) replications * batches.size() > Integer.MAX_VALUE / 2) {
      throw new InputException(
          request.name(),
          "the study has over a billion samples",
          "Use fewer replications, or a smaller grid.");
    }
  }

  private String table(String number) {
    String plain = number.strip().toUpperCase(Locale.ROOT);
    if (!design.tables().contains(plain)) {
      throw new InputException(
          "--table",
          design.name() + " has no table `" + number + "`",
          "Use one of: " + Words.list(design.tables()) + ".");
    }
    return plain;
  }

  private Stream<Entry> entries(String table) {
    List<Row> rows = design.rows(table);
    double[] published =
        request.files().isEmpty() ? Designs.published(design, table) : new double[0];
    return IntStream.range(0, rows.size())
        .mapToObj(
            k -> new Entry(table, rows.get(k), published.length == 0 ? Double.NaN : published[k]));
  }

  private List<Entry> select(List<Entry> all) {
    Set<String> varied = new LinkedHashSet<>();
    all.forEach(entry -> varied.addAll(entry.row.cell().settings().keySet()));
    List<Entry> kept = all;
    for (var filter : request.where().entrySet()) {
      if (!varied.contains(filter.getKey())) {
        throw new InputException(
            "--where",
            "the cells have no setting `" + filter.getKey() + "`",
            Words.suggest(filter.getKey(), varied));
      }
      kept = keep(kept, "--where", filter.getKey(), filter.getValue());
    }
    for (var flag : request.options().entrySet()) {
      String name = flag.getKey();
      if (varied.contains(name)) {
        kept =
            keep(
                kept,
                "--" + name,
                name,
                name.equals("solvers")
                    ? List.of(flag.getValue())
                    : List.of(flag.getValue().split(",", -1)));
      } else if (!Request.RESERVED.contains(name)) {
        overrides.put(name, new Setting(flag.getValue(), "--" + name));
      }
    }
    return kept;
  }

  private static List<Entry> keep(List<Entry> from, String flag, String name, List<String> values) {
    for (String value : values) {
      if (from.stream().noneMatch(entry -> entry.row.cell().has(name, value))) {
        List<String> known =
            from.stream()
                .map(entry -> entry.row.cell().text(name))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        throw new InputException(
            flag,
            "no cell that is left has " + name + "=" + value,
            known.isEmpty() ? "Leave it out." : "Use one of: " + Words.list(known) + ".");
      }
    }
    return from.stream()
        .filter(entry -> values.stream().anyMatch(value -> entry.row.cell().has(name, value)))
        .toList();
  }

  public Request request() {
    return request;
  }

  public StudyDesign design() {
    return design;
  }

  public List<String> tables() {
    return tables;
  }

  public int replications() {
    return replications;
  }

  public long seed() {
    return seed;
  }

  /** Returns the options that hold in every cell. */
  public Map<String, Setting> overrides() {
    return Collections.unmodifiableMap(overrides);
  }

  /** Returns the first result behind the first row. */
  public Probe first() {
    return entries.get(0).row.measure().probes().get(0);
  }

  /** Returns the number of samples. Unit u is batch u mod k, of k, in replication u / k. */
  public int units() {
    return replications * batches.size();
  }

  /** Returns a replication's seed, from 0; it is the same in every cell, and exact as a double. */
  long seed(int replication) {
    return Streams.seed(seed, replication) >>> 11;
  }

  /** Returns what two studies share exactly when they are the same study, by name. */
  Map<String, String> identity() {
    var work = new StringBuilder();
    for (Batch batch : batches) {
      Population population = batch.population;
      work.append(population.text()).append('\0').append(population.rows());
      population
          .constants()
          .forEach(
              (name, value) -> work.append('\0').append(name).append(Double.toHexString(value)));
      for (Call call : batch.calls) {
        work.append('\0')
            .append(call.model())
            .append('\0')
            .append(texts(call.options()))
            .append(call.work().describe());
      }
    }
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put("design", request.files().isEmpty() ? design.name() : "a study file");
    identity.put("tables", String.join(",", tables));
    identity.put("replications", Integer.toString(replications));
    identity.put("seed", Long.toString(seed));
    identity.put("options", texts(overrides));
    identity.put(
        "cells",
        UUID.nameUUIDFromBytes(work.toString().getBytes(StandardCharsets.UTF_8)).toString());
    return identity;
  }

  private static String texts(Map<String, Setting> options) {
    return options.entrySet().stream()
        .map(
            option ->
                option.getKey() + "=" + option.getValue().text().strip().replaceAll("\\s+", " "))
        .collect(Collectors.joining(" "));
  }
}
