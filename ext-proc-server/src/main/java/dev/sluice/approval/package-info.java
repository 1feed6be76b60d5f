/** Requests that wait for a person to approve or deny them. */
@NullMarked
package dev.sluice.approval;

import org.jspecify.annotations.NullMarked;
