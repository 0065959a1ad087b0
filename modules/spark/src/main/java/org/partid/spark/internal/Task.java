package org.partid.spark.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.Function;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Replicator;
import org.partid.studies.internal.Request;

/** Runs one unit of a study on an executor, which works out the plan for itself, once. */
final class Task implements Function<Integer, String> {
  private static final long serialVersionUID = 1;
  private static final Map<Request, Replicator> KNOWN = new ConcurrentHashMap<>();

  private final Request request;

  Task(Request request) {
    this.request = request;
  }

  @Override
  public String call(Integer unit) {
    return KNOWN.computeIfAbsent(request, own -> new Replicator(new Plan(own))).run(unit);
  }
}
