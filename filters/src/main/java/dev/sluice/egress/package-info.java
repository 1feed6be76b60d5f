/** Where a request goes, and what its URL and headers hold. */
@NullMarked
package dev.sluice.egress;

import org.jspecify.annotations.NullMarked;
