/** Monte Carlo studies: what is to be measured, running it, and summing it up. Not an API. */
@NullMarked
package org.partid.studies.internal;

import org.jspecify.annotations.NullMarked;
