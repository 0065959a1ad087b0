package org.partid.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Why no parameter value meets the sample's conditions.
 *
 * @param conditions some that cannot hold together; a dual is the change in {@code relaxation}, as
 *     in {@link Binding}
 * @param relaxation the least amount by which to relax every moment, in its own units, so that some
 *     value meets them all
 * @param at that value, by parameter name
 */
public record Conflict(List<Binding> conditions, double relaxation, Map<String, Double> at) {
  /** Copies its arguments, keeping their order. */
  public Conflict {
    conditions = List.copyOf(conditions);
    at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
  }
}
