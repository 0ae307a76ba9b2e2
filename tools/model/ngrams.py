"""Estimates one language's letter n-grams, prunes them, and flattens them into weights.

The estimate is a back-off model with absolute discounting. The cost of a letter is that of the
shorter context, plus the back-off of the longer context, plus a correction if the longer n-gram
was kept. Every n-gram is also the next letter's context, so its correction and its back-off merge
into one weight, and the cost of a word is the plain sum of the weights of its n-grams.
"""
from dataclasses import dataclass

import numpy as np

ORDER = 4
BOUNDARY = ord(" ")
# The bits that a letter costs, over its rarity, in a language never seen to use it.
ESCAPE = 10
DISCOUNT = 0.9
# Counts lent to the shorter context, since files stray further from the training text than it
# does from itself.
DOUBT = 4.0
# Encodings differ only outside ASCII, so n-grams that reach there are worth more room.
NON_ASCII_WORTH = 5.0
NON_ASCII_BITS = np.uint64(0xFF80_FF80_FF80_FF80)
LETTER = np.uint64(16)


@dataclass
class Counts:
    """The n-grams of one length: sorted keys of 16 bits a letter, the newest lowest."""
    keys: np.ndarray
    counts: np.ndarray


def count(words: dict[str, float]) -> list[Counts]:
    letters = np.frombuffer((" " + " ".join(words) + " ").encode("utf-16-le"), np.uint16).astype(np.uint64)
    weights = np.repeat([0.0, *words.values()], [1, *(len(word) + 1 for word in words)])
    orders, keys, inside = [], letters.copy(), weights > 0
    for back in range(ORDER):
        if back:
            keys |= np.roll(letters, back) << np.uint64(16 * back)
        if back > 1:
            inside &= np.roll(letters, back - 1) != BOUNDARY
        distinct, which = np.unique(keys[inside], return_inverse=True)
        orders.append(Counts(distinct, np.bincount(which, weights[inside])))
    return orders


def find(keys: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each wanted key is among sorted keys, and whether it is there at all."""
    at = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return at, keys[at] == wanted


def weigh(orders: list[Counts], rarity: np.ndarray, least_gain: float) -> dict[int, float]:
    """The weight in bits of each n-gram that saves `least_gain` bits a letter or more."""
    total = orders[0].counts.sum()
    keys, chance = orders[0].keys, orders[0].counts / total
    unseen = np.where(keys == BOUNDARY, 0, ESCAPE + rarity[keys])
    kept = -np.log2(chance) < np.where(keys == BOUNDARY, np.inf, unseen - 1)
    keys, chance = keys[kept], chance[kept]
    weights = dict(zip(keys.tolist(), -np.log2(chance) - unseen[kept]))

    for length, order in enumerate(orders[1:], 2):
        contexts, context = np.unique(order.keys >> LETTER, return_inverse=True)
        suffix, has_suffix = find(keys, order.keys & np.uint64((1 << 16 * (length - 1)) - 1))
        shorter = chance[suffix]
        discount = np.minimum(order.counts, DISCOUNT)
        mass = np.bincount(context, order.counts) + DOUBT
        spare = (np.bincount(context, discount) + DOUBT) / mass
        longer = (order.counts - discount) / mass[context] + spare[context] * shorter

        expected = mass[context] * shorter
        seen = mass[context] * longer
        gain = (seen * np.log(seen / expected) - seen + expected) / np.log(2) / total
        gain *= np.where(order.keys & NON_ASCII_BITS, NON_ASCII_WORTH, 1)
        # A look-up stops at the first n-gram that is missing, so a suffix must be there too.
        kept = has_suffix & (gain > least_gain)

        left = 1 - np.bincount(context, longer * kept)
        left_shorter = 1 - np.bincount(context, shorter * kept)
        back_off = -np.log2(np.maximum(left, 1e-6) / np.maximum(left_shorter, 1e-6))
        back_off *= find(keys, contexts)[1]
        for key, bits in zip(contexts[back_off != 0].tolist(), back_off[back_off != 0]):
            weights[key] += bits
        kept &= find(keys, contexts)[1][context]
        correction = -np.log2(longer / shorter) - back_off[context]
        keys, chance = order.keys[kept], longer[kept]
        weights.update(zip(keys.tolist(), correction[kept]))
        if not len(keys):
            break
    return weights
