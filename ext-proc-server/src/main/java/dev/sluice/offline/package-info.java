/** Scans files and text as a policy would scan them in traffic. */
@NullMarked
package dev.sluice.offline;

import org.jspecify.annotations.NullMarked;
