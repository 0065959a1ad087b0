/**
 * The search for the values that a test accepts, where it may jump or leave gaps. It is not an API.
 */
@NullMarked
package org.partid.moments.internal.search;

import org.jspecify.annotations.NullMarked;
