"""Symmetric block tridiagonal equations, solved by cyclic reduction so that NumPy does the work."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from core.units import Floats

MAX_DENSE_BLOCKS = 16


class BlockTridiagonal(NamedTuple):
    """A positive definite matrix. `upper[i]` ties block i to block i + 1."""

    diagonal: Floats
    upper: Floats

    def solve(self, right: Floats) -> Floats:
        """`right` and the solution have a row for each block."""
        diagonal, upper = self
        count, size = right.shape
        if count <= MAX_DENSE_BLOCKS:
            [whole] = self.windows(np.array([0]), count)
            return np.linalg.solve(whole, right.ravel()).reshape(right.shape)
        # Each odd block is put in terms of the even ones before and after it.
        before = upper[::2]
        after = np.concatenate((upper[1::2], np.zeros((1 - count % 2, size, size))))
        ties = np.concatenate((before.transpose(0, 2, 1), after, right[1::2, :, None]), axis=2)
        odd = np.linalg.solve(diagonal[1::2], ties)
        on_before, on_after = before @ odd, after.transpose(0, 2, 1) @ odd
        even_diagonal, even_right = diagonal[::2].copy(), right[::2].copy()
        inner = len(even_right) - 1  # the odd blocks that have an even one after them
        even_diagonal[: len(odd)] -= on_before[:, :, :size]
        even_diagonal[1:] -= on_after[:inner, :, size:-1]
        even_right[: len(odd)] -= on_before[:, :, -1]
        even_right[1:] -= on_after[:inner, :, -1]
        even = BlockTridiagonal(even_diagonal, -on_before[:inner, :, size:-1]).solve(even_right)
        following = np.concatenate((even[1:], np.zeros((len(odd) - inner, size))))
        known = np.concatenate((even[: len(odd)], following), axis=1)
        solution = np.empty_like(right)
        solution[::2] = even
        solution[1::2] = odd[:, :, -1] - (odd[:, :, :-1] @ known[:, :, None])[:, :, 0]
        return solution

    def windows(self, firsts: np.ndarray, width: int) -> Floats:
        """Square parts of the matrix, each of `width` blocks from one of `firsts`."""
        size = self.diagonal.shape[1]
        parts = np.zeros((firsts.size, width, size, width, size))
        for i in range(width):
            parts[:, i, :, i] = self.diagonal[firsts + i]
            if i:
                parts[:, i - 1, :, i] = self.upper[firsts + i - 1]
                parts[:, i, :, i - 1] = self.upper[firsts + i - 1].transpose(0, 2, 1)
        return parts.reshape(firsts.size, width * size, width * size)
