from playwright.sync_api import expect


def press(output, name):
    output.get_by_role("button", name=name).click()


def live(output):
    return output.locator(".jupyter-widgets").first


def test_both_directions_by_change_and_by_instruction(lab):
    output = lab.new("%trace\n1 2 union\n2 4 union\n4 find").run(0)
    press(output, "Forward")
    expect(live(output)).to_contain_text("step 3 of 8")
    press(output, "Forward")
    expect(live(output)).to_contain_text("union took 2 and 4: 2 is now the father of 4")
    expect(output.get_by_role("img", name="4 is under 2 (changed)")).to_be_visible()
    lab.screenshot("player")
    output.get_by_label("step by").select_option("instruction")
    press(output, "Back")
    expect(live(output).locator("mark")).to_have_text("4")
    expect(output.get_by_role("img", name="2 nodes")).to_be_visible()


def test_it_plays_pauses_slides_and_survives_a_reload(lab):
    output = lab.new("%trace\nQ n = {0}\nn + 1 -> n\n; - 2 \\ (*n < 5000) -> ;", kernel="eso-qbal").run(0)
    output.get_by_label("speed").select_option("fast")
    press(output, "Play")
    expect(live(output).get_by_role("group", name="n")).to_contain_text("2")
    press(output, "Pause")
    expect(output.get_by_role("button", name="Play")).to_be_visible()
    slider = output.locator(".noUi-base")
    slider.click(position={"x": slider.bounding_box()["width"] - 1, "y": 2})
    output.locator(".noUi-handle").press("End")
    expect(live(output)).to_contain_text("step 10,001 of 10,001")
    lab.reload()
    press(lab.output(0), "Back")
    expect(live(lab.output(0))).to_contain_text("step 10,000 of 10,001")


def test_a_textbook_union_unfolds_beside_its_array(lab):
    output = lab.new("%set union.strategy=size\n%sites 6\n0 1 union 2 3 union", "%trace\n1 3 union").run(0, 1)
    press(output, "Forward")
    expect(live(output)).to_contain_text("climb from 1 to its father, 0")
    expect(live(output)).to_contain_text("parent array")
    lab.screenshot("player-textbook")
