"""Parts of a house pack, for `Site.use_pack`."""


def house_rule(**keys):
    return {
        "id": "house.rule",
        "title": "The gas is rich enough to burn",
        "source": "Monitoring plan B.7.3",
        "table": "intervals",
        "require": "fraction >= 0.3",
        "severity": "CAR",
        "message": "Methane fell below the floor.",
    } | keys


def limit(value):
    return {"value": value, "source": "Monitoring plan B.7.3"}
