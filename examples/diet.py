"""The cheapest day's food that meets three needs, and what each need costs. The figures are made up."""

import cysimplex as cs

FOODS = ["oats", "milk", "beans", "spinach"]
PRICES = [0.30, 0.25, 0.60, 0.90]  # for a serving
MOST_SERVINGS = [6, 4, 3, 2]

NEEDS = ["energy (kcal)", "protein (g)", "iron (mg)"]
CONTENTS = [
    [300, 150, 250, 40],
    [10, 8, 15, 5],
    [3, 0, 4, 6],
]
LEAST = [2000, 90, 24]
MOST = [2400, None, None]


def main() -> None:
    problem = cs.Problem(PRICES, CONTENTS, row_lower=LEAST, row_upper=MOST, col_upper=MOST_SERVINGS)
    solution = cs.solve(problem)

    print(f"Diet: {solution.status}, cost {solution.objective:.4f}")
    for food, servings in zip(FOODS, solution.x, strict=True):
        print(f"  {food:14}{servings:8.2f} servings")
    for need, amount, price in zip(NEEDS, solution.row_activity, solution.row_duals, strict=True):
        print(f"  {need:14}{amount:8.2f}, one more would cost {price:.4f}")


if __name__ == "__main__":
    main()
