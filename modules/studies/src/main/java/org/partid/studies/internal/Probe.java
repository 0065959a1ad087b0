package org.partid.studies.internal;

/**
 * One result in every replication.
 *
 * @param population the sample's
 * @param call what is done with the sample
 * @param part which of the call's results
 */
public record Probe(Population population, Call call, int part) {
  public Probe(Population population, Call call) {
    this(population, call, 0);
  }
}
