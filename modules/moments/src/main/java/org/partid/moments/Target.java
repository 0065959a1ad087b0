package org.partid.moments;

/**
 * A quantity for which an interval is wanted.
 *
 * @param name its name
 * @param function its value, given the parameters
 * @param place the file and line that declare it
 */
public record Target(String name, ParameterFunction function, String place) {}
