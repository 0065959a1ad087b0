package org.partid.moments;

/**
 * A parameter and its side of the box.
 *
 * @param name its name
 * @param lower its least value, which may be minus infinity
 * @param upper its greatest value, which may be infinity
 * @param place the file and line that declare it
 */
public record Parameter(String name, double lower, double upper, String place) {}
