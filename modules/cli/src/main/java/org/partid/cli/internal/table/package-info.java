/** Tables for a paper or a report, in each format. Users' text stays text in all of them. */
@NullMarked
package org.partid.cli.internal.table;

import org.jspecify.annotations.NullMarked;
