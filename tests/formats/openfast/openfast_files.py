"""Small SubDyn, HydroDyn and SeaState files, in the layouts of OpenFAST's versions."""

import jacket as jk


def table(keyword, headings, rows):
    count = f"{len(rows)} {keyword} - count\n" * bool(keyword)
    return f"------ TABLE ------\n{count}{headings}\n(-) (-)\n" + "".join(f"{row}\n" for row in rows)


def subdyn(
    joints=("1 0 0 -30", "2 0 0 10"),
    members=("1 1 2 1 1 1c",),
    tubes=("1 2.1e11 8.08e10 7850 6 0.06",),
    reactions=("1 1 1 1 1 1 1",),
    masses=(),
    more="",
):
    """By default a monopile."""
    return (
        "------ SubDyn ------\nA test\n------ FEA ------\n1 FEMMod\n"
        + table("NJoints", "JointID JointXss JointYss JointZss", joints)
        + table("NReact", "RJointID RctTDXss", reactions)
        + table("NInterf", "IJointID", ())
        + table("NMembers", "MemberID MJointID1 MJointID2 MPropSetID1 MPropSetID2 MType", members)
        + table("NPropSets", "PropSetID YoungE ShearG MatDens XsecD XsecT", tubes)
        + more
        + table("NCmass", "CMJointID JMass JMXX JMYY JMZZ", masses)
        + "------ OUTPUT ------\nEND\n"
    )


def settings(values):
    return "".join(f"{value}   {name}   - what it is (-)\n" for name, value in values.items())


SEA = {"WtrDens": 1025, "WtrDpth": 30, "MSL2SWL": 0, "WaveMod": 0, "WaveStMod": 0, "WaveHs": 4, "WaveTp": 9}
SEA |= {"WaveDir": 0, "WvDiffQTF": "False", "CurrMod": 1, "CurrSSV0": 0, "CurrSSDir": '"DEFAULT"', "CurrNSRef": 10}
SEA |= {"CurrNSV0": 0, "CurrNSDir": 0, "CurrDIV": 1, "CurrDIDir": 0}


def seastate(**changes):
    """By default a uniform current of 1 m/s."""
    return "------ SeaState ------\nA test\n" + settings(SEA | changes) + "------ OUTPUT ------\nEND\n"


def hydrodyn(
    joints=("7 0 0 10 1 0", "8 0 0 -30 1 0"),
    members=((5, 7, 8, 1, 1, 1),),
    sizes=("1 6 0.06",),
    simple="1 1.5 1 0.8 1 1",
    depths=(),
    own=(),
    fill=(),
    growth=(),
    axial="1 0 0 0",
    more="",
    sea=None,
):
    """The layout of OpenFAST 4.1, or with `sea` that of FAST 8. Coefficients are Cd, Ca and Cp, clean and fouled."""
    new = sea is None
    kinds = ("Cd", "Ca", "Cp", "AxCd", "AxCa", "AxCp", "Cb") if new else ("Cd", "Ca", "Cp", "AxCa", "AxCp")
    rest, cyl = " 0 0 1 1 1 1 1 1" if new else " 1 1 1 1", "Cyl" * new

    def names(prefix, ends=("",)):
        return " ".join(f"{prefix}{kind}{mg}{end}" for kind in kinds for mg in ("", "MG") for end in ends)

    columns = "MSecGeom MSpinOrient MDivSize MCoefMod MHstLMod" if new else "MDivSize MCoefMod"
    form = "{} {} {} {} {} 1 0 0.5 {} 1 FALSE" if new else "{} {} {} {} {} 0.5 {} FALSE"
    twice = "".join(f" {value}" * 2 for value in rest.split())
    return (
        "------ HydroDyn ------\nA test\n"
        + ("" if new else settings(SEA | sea))
        + f"0 PotMod\n{more}"
        + table("NAxCoef", "AxCoefID AxCd AxCa AxCp" + " AxFDMod AxVnCOff AxFDLoFSc" * new, (axial,))
        + table("NJoints", "JointID Jointxi Jointyi Jointzi JointAxID JointOvrlp [a remark]", joints)
        + table(f"NPropSets{cyl}", "PropSetID PropD PropThck", sizes)
        + table("NPropSetsRec", "PropSetID PropA PropB PropThck", ()) * new
        + table("", names("Simpl"), (simple + rest,))
        + table("", "SimplCdA SimplCdAMG SimplCdB SimplCdBMG", ("0 0 0 0",)) * new
        + table(f"NCoefDpth{cyl}", "Dpth " + names("Dpth"), [row + rest for row in depths])
        + table(f"NCoefMembers{cyl}", "MemberID " + names("Member", "12"), [row + twice for row in own])
        + table(
            "NMembers",
            f"MemberID MJointID1 MJointID2 MPropSetID1 MPropSetID2 {columns} PropPot ! a remark",
            [form.format(*member) for member in members],
        )
        + table("NFillGroups", "FillNumM FillMList FillFSLoc FillDens", fill)
        + table("NMGDepths", "MGDpth MGThck MGDens", growth)
        + "------ OUTPUT ------\nEND of the file\n"
    )


def load(folder, *texts, **options):
    paths = [folder / f"{i}.dat" for i in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return jk.load(*paths, **options)
