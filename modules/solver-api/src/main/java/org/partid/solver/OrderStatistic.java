package org.partid.solver;

/**
 * One of a calibration family's sorted values.
 *
 * @param value the value
 * @param draw the deciding draw, which has that value
 * @param solvedDraws how many draws needed a linear program
 */
public record OrderStatistic(double value, int draw, int solvedDraws) {}
