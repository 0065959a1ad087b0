/** JMH benchmarks. Not an API. */
@NullMarked
package org.partid.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
