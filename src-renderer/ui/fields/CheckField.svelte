<script lang="ts">
  interface Props {
    label: string;
    value: boolean;
    onchange: (checked: boolean) => void;
    detail?: string;
    disabled?: boolean;
  }

  const { label, value: checked, onchange, detail, disabled }: Props = $props();
</script>

<label class="row">
  <input type="checkbox" {checked} {disabled} onchange={(event) => onchange(event.currentTarget.checked)} />
  <span>
    {label}{#if detail}<small class="soft small">{detail}</small>{/if}
  </span>
</label>

<style>
  label {
    align-items: start;
  }
  input[type='checkbox'] {
    flex: none;
    margin-top: 3px;
  }
</style>
