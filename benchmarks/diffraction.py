"""A 200-point curve against ka for nine piles. The target is 5 s."""

from common import time_jacket


def main() -> None:
    piles = [f"--pile={x},{y},20" for x in (-90, 0, 90) for y in (-90, 0, 90)]
    cost = time_jacket("diffraction", *piles, "--depth=60", "--period=10", "--curve=0.05,3,200", "--json")
    print(f"nine piles, 200 values of ka up to 3: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
