"""Slips in how a model is connected, found on its graph of joints and members."""

from itertools import pairwise

import networkx as nx

from jacket.errors import gathered
from jacket.geometry.modelling_slips import Finding
from jacket.model.model import Model
from jacket.model.parts import linked_pairs
from jacket.model.supports import as_support


def frame_graph(model: Model, with_appurtenances: bool) -> nx.Graph:
    graph = nx.Graph()
    members = model.members.values()
    graph.add_edges_from(m.joints for m in members if with_appurtenances or m.role != "appurtenance")
    graph.add_edges_from([*model.guides.items(), *linked_pairs(model.links)])
    graph.add_nodes_from(joint for joint, support in model.supports.items() if as_support(support).pile)
    graph.add_edges_from(edge for plate in model.plates.values() for edge in pairwise(plate.joints))
    if with_appurtenances:
        graph.add_edges_from((m.joints[0], joint) for m in members for joint in m.hangs_on)
    return graph


def topology_findings(model: Model) -> list[Finding]:
    whole, order = frame_graph(model, with_appurtenances=True), {name: i for i, name in enumerate(model.joints)}
    findings = []

    def report(kind: str, joints: set[str], text: str) -> None:
        names = tuple(sorted(joints, key=order.__getitem__))
        findings.append(Finding(kind, names, gathered(text, names)))

    if unused := set(model.joints) - set(whole):
        report("unused joints", unused, "no member ends at these joints")
    for part in sorted(nx.connected_components(whole), key=len, reverse=True)[1:]:
        report("loose part", part, "these joints form a part that is not connected to the main structure")
    for part in nx.connected_components(frame_graph(model, with_appurtenances=False)):
        if part.isdisjoint(model.supports):
            report("no support", part, "these joints have no path to a support")
    return findings
