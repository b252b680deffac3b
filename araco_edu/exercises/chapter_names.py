"""What each chapter is called. Chapters 1 to 9 go by their numbers, and so do a lecturer's own."""

TITLES = {
    "00_tour": "A ten-minute tour",
    "10_right_box": "From the right box: Tables 2, 4 and 5",
    "11_wrong_box": "From the wrong box: Table 7",
    "12_cec2019": "Hard problems: Tables 9 and 10",
    "13_scorecard": "The scorecard",
    "14_fair_race": "A fair race",
    "15_lean_colony": "A leaner colony",
    "16_real_fit": "A real fit",
    "17_scout": "SCOUT: a box that turns",
    "18_salesman": "Where the ants came from",
    "19_relatives": "ARACO's relatives",
    "20_own_problem": "Your own problem",
    "21_one_run": "Follow one run",
    "22_change_a_rule": "Change a rule",
}


def called(stem: str) -> str:
    """As in Chapter 2 for ``02_grid``, and SCOUT for ``17_scout``."""
    if stem in TITLES:
        return TITLES[stem].partition(":")[0]
    return f"Chapter {int(stem[:2])}" if stem[:2].isdecimal() else stem[:60] or "A notebook"
