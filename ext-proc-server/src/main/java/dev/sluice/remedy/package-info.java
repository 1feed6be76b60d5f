/** What an operator can change about a finding that was a false alarm. */
@NullMarked
package dev.sluice.remedy;

import org.jspecify.annotations.NullMarked;
