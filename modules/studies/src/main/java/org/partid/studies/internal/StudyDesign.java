package org.partid.studies.internal;

import java.util.List;

/** A family of studies: a paper's data generator, model and tables, or a user's file. */
public interface StudyDesign {
  String name();

  /** Returns its tables' numbers, as the paper prints them; the first is the default. */
  List<String> tables();

  /** Returns a table's numbers, in the order in which the paper's are read. */
  List<Row> rows(String table);

  /** Returns the replications behind a table: the paper's, or those that a file asks for. */
  int replications(String table);

  /** Returns the base case. */
  default Probe example() {
    return rows(tables().get(0)).get(0).measure().probes().get(0);
  }

  default long seed() {
    return 1;
  }
}
