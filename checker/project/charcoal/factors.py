"""The evidence for an emission factor: test runs by family, a regression, or a bare value."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from checker.process_tuning import new_list
from checker.project.charcoal.run_table import runs_from_table
from checker.project.charcoal.runs import Run, exactly_one
from checker.project.charcoal.wood import Load, Weight
from checker.project.model import Model, fault, refuse_repeats
from checker.project.quantities import Duration, Share, Temperature
from checker.project.records import Records


class Family(Model):
    id: str
    production: Weight | None = None
    same_design: bool | None = None
    independent_tester: bool | None = None
    scale_error: Share | None = None
    helium_meter_error: Share | None = None
    calibrated_for_helium: bool | None = None
    final_report: str | None = None
    runs: Annotated[Records[Run], BeforeValidator(runs_from_table)] = Field(min_length=1)

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        refuse_repeats("runs", (run.id for run in self.runs if run.id))
        return self


class Trial(Model):
    id: str | None = None
    temperature: Temperature
    factor: Share
    duration: Duration | None = None
    charcoal_yield: Share | None = Field(default=None, alias="yield")


class Firing(Model):
    """One cycle of a working kiln: its mean temperature, and how that was measured."""

    id: str | None = None
    temperature: Temperature | None = None
    charcoal_yield: Share | None = Field(default=None, alias="yield")
    interval: Duration | None = None
    points: Annotated[int, Field(ge=1, le=10_000)] | None = None


class FieldKiln(Firing):
    temperature: Temperature


class Batch(Firing, Load):
    mass: Weight

    @model_validator(mode="after")
    def _has_moisture(self) -> Self:
        if not self.moisture:
            raise fault("moisture", "a batch is weighted by its dry mass, so this is required.")
        return self


class Regression(Model):
    certified_laboratory: bool | None = None
    trials: Records[Trial]
    field: Records[FieldKiln] = Field(default_factory=new_list)
    batches: Records[Batch] = Field(default_factory=new_list)

    @model_validator(mode="after")
    def _gives_a_line(self) -> Self:
        if len({round(trial.temperature.value, 6) for trial in self.trials}) < 2:
            raise fault("trials", "a line needs trials at two temperatures or more.")
        if self.field and self.batches:
            raise fault("field", "'batches' are given too, and take its place. Remove 'field'.")
        refuse_repeats("batches", (batch.id for batch in self.batches if batch.id))
        return self


class Factor(Model):
    value: Share | None = None
    families: Annotated[Records[Family], Field(min_length=1)] | None = None
    regression: Regression | None = None

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        exactly_one(self, "families", "regression", "value")
        families = self.families or []
        refuse_repeats("families", (family.id for family in families))
        for family in families:
            if len(families) > 1 and not family.production:
                raise fault("families", f"'{family.id}' needs its 'production', as its weight.")
        return self
