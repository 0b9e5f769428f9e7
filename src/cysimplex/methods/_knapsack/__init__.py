"""The knapsack problem: its numbers, its bounds, and the search that cutting stock shares."""
