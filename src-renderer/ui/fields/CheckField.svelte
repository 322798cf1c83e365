<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    onchange: (checked: boolean) => void;
    detail?: string;
    disabled?: boolean;
  }

  const { label, checked, onchange, detail, disabled }: Props = $props();
</script>

<label>
  <input type="checkbox" {checked} {disabled} onchange={(event) => onchange(event.currentTarget.checked)} />
  <span>
    {label}{#if detail}<small class="soft small">{detail}</small>{/if}
  </span>
</label>

<style>
  label {
    display: flex;
    gap: 8px;
    align-items: start;
  }
  input[type='checkbox'] {
    flex: none;
    margin-top: 3px;
  }
  small {
    display: block;
  }
</style>
