package org.partid.method;

/** Hears how far a long job has come. Calls may come from any thread, one at a time. */
@FunctionalInterface
public interface Progress {
  /** Says that {@code done} of a stage's {@code total} tasks are finished. */
  void update(String stage, int done, int total);
}
