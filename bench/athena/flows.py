"""The flows of bench/athena/accuracy: each one's set-up in both codes, and how its error is measured."""

import math

import numpy as np

import athena

GAMMA = 1.4
CHARACTERISTIC = {"xorder": "3c"}
ATHENA_BOUNDARIES = {"slip": "reflecting", "periodic": "periodic", "outflow": "outflow"}


class Flow:
    """A flow on a grid with as many cells along each of its axes. pond_flows.cpp has the same states.

    `ladder` lists those counts, and `targets` the errors that the table gives times for. The first
    QUICK_GRIDS of the ladder are a quick run's. `stepping` has the settings that suit each of
    Athena++'s integrators on this flow.
    """

    QUICK_GRIDS = 3
    gas = {}
    problem = {}

    def case(self, cells):
        """The tables of pond's case file, which leaves the scheme and the CFL number at their defaults."""
        lower, upper = ([edge] * self.axes for edge in self.extent)
        return {
            "grid": {"cells": [cells] * self.axes, "lower": lower, "upper": upper},
            "gas": {"gamma": GAMMA} | self.gas,
            "initial": self.initial,
            "boundary": {"default": self.boundary},
            "time": {"end": self.end},
            "output": {"formats": []},
        }

    def input(self, cells, scheme):
        """Athena++'s input."""
        return {
            "mesh": athena.mesh([cells] * self.axes, [self.extent] * 3, ATHENA_BOUNDARIES[self.boundary]),
            "time": {"tlim": self.end} | scheme | self.stepping[scheme["integrator"]],
            "hydro": {"gamma": GAMMA},
            "problem": {"flow": self.name} | self.problem,
        }

    def prepare(self, peer, finest):
        """Finds whatever `error` compares with, for grids of up to this many cells."""


class TaylorGreen(Flow):
    """Re 1600 and Mach 0.3, on the eighth of the periodic box that its mirror planes bound."""

    name, title, measure = "taylor-green", "Taylor-Green vortex", "Error in kinetic energy at t = 8.8"
    axes, extent, boundary = 3, (0, math.pi), "slip"
    ladder, targets = (8, 12, 16, 24, 32, 48, 56), (0.03, 0.02)
    # At 0.5, VL2 gains energy from an instability, and so seems accurate.
    stepping = {"vl2": {"cfl_number": 0.4}, "rk3": {"cfl_number": 0.5} | CHARACTERISTIC}

    # Of incompressible flow, from the 512^3 spectral run of the workshops on high-order CFD methods.
    SPECTRAL_ENERGY = 0.0890
    PRANDTL = 0.71
    speed = 0.3 * math.sqrt(GAMMA)
    end = 8.8 / speed
    viscosity = speed / 1600
    gas = {"viscosity": viscosity, "prandtl": PRANDTL}
    # Athena++'s heat flux is kappa rho grad T, and so kappa includes the specific heat.
    problem = {"speed": speed, "nu_iso": viscosity, "kappa_iso": viscosity * GAMMA / (GAMMA - 1) / PRANDTL}
    initial = {
        "ux": f"{speed}*sin(x)*cos(y)*cos(z)",
        "uy": f"-{speed}*cos(x)*sin(y)*cos(z)",
        "p": f"1 + {speed}^2/16*(cos(2*x) + cos(2*y))*(cos(2*z) + 2)",
        "T": 1,
    }

    def error(self, cells, final):
        twice = sum(final["rho"] * final[u] ** 2 for u in ("ux", "uy", "uz"))
        return abs(twice.mean() / (2 * self.speed**2) - self.SPECTRAL_ENERGY)


class Vortex(Flow):
    """An isentropic vortex of strength 5, which a stream carries along the diagonal unchanged."""

    name, title, measure = "vortex", "Isentropic vortex", "Mean error in density"
    axes, extent, boundary, end = 2, (-8, 8), "periodic", 10
    ladder, targets = (32, 48, 64, 96, 128, 192, 256, 384), (1e-3, 2e-4, 6e-5)
    stepping = {"vl2": {"cfl_number": 0.5}, "rk3": {"cfl_number": 0.8}}

    swirl = "(5/(2*pi)*exp((1 - x^2 - y^2)/2))"
    initial = {
        "rho": f"(1 - {swirl}^2/7)^2.5",
        "T": f"1 - {swirl}^2/7",
        "ux": f"1 - y*{swirl}",
        "uy": f"1 + x*{swirl}",
    }

    def error(self, cells, final):
        low, high = self.extent
        start = low + ((np.arange(cells) + 0.5) * (high - low) / cells - self.end) % (high - low)
        swirl = 5 / (2 * math.pi) * np.exp((1 - np.add.outer(start**2, start**2)) / 2)
        return np.abs(final["rho"] - ((1 - swirl**2 / 7) ** 2.5).ravel()).mean()


class ShuOsher(Flow):
    """A Mach 3 shock runs through a density wave."""

    name, title, measure = "shu-osher", "Shu-Osher", "Mean error in density"
    axes, extent, boundary, end = 1, (-5, 5), "outflow", 1.8
    ladder, targets = (100, 200, 400, 800, 1600, 3200), (0.03, 0.01, 0.005)
    stepping = {"vl2": {"cfl_number": 0.8}, "rk3": {"cfl_number": 0.8} | CHARACTERISTIC}

    REFINEMENT = 4
    initial = {
        "rho": "if(x < -4, 3.857143, 1 + 0.2*sin(5*x))",
        "ux": "if(x < -4, 2.629369, 0)",
        "p": "if(x < -4, 10.33333, 1)",
    }

    def prepare(self, peer, finest):
        _, final = peer.solve(self.input(self.REFINEMENT * finest, athena.PPM))
        self.reference = np.asarray(final["rho"])

    def error(self, cells, final):
        return np.abs(final["rho"] - self.reference.reshape(cells, -1).mean(axis=1)).mean()


FLOWS = {flow.name: flow for flow in (TaylorGreen(), Vortex(), ShuOsher())}
