/** Studies on Apache Spark. Not an API. */
@NullMarked
package org.partid.spark.internal;

import org.jspecify.annotations.NullMarked;
