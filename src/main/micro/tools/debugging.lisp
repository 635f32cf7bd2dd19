;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The console of the simulator: registers, breakpoints, single steps, the trace and the counts.

(defun current-simulator ()
  (or *active-simulator* (idle-simulator)))

(defun current-number ()
  (simulator-number (current-simulator)))

(defun read-register (place)
  "The word in a register of the simulator, by name, or in a place such as (AMEM address) or (MEMORY address)."
  (si:%simulator-access (current-number) place))

(defun write-register (place word)
  "Stores an integer where READ-REGISTER reads."
  (si:%simulator-access (current-number) place (check-word word)))

(defun simulator-statistics ()
  "A property list of the counts for the last run, or for this one so far."
  (loop for key in '(:cycles :nanoseconds :macroinstructions :traps :host-calls)
        for count in (append (si:%simulator-counts (current-number)) (list (simulator-host-calls (current-simulator))))
        append (list key count)))

(defun simulator-cycles ()
  "The number of cycles that the last run took, or this one has so far."
  (car (si:%simulator-counts (current-number))))

;;; Running routines

(defun start-microcode (where)
  "Makes a routine, or an address, the emulator's next microinstruction. Registers and memory stay as they are."
  (setf (simulator-host-calls (current-simulator)) 0)
  (si:%simulator-start-microcode (current-number) where))

(defun stop-values (event)
  (selectq (car event)
    ((nil) ':limit)
    (:halt (values ':halt (cadr (caddr event))))
    (:finish (values ':return (cadr event)))
    (otherwise (car event))))

(defun run-microcode (&optional where cycles)
  "Runs a routine, or goes on, perhaps for only so many cycles. Returns :RETURN, :HALT, :BREAKPOINT or :LIMIT."
  (if where (start-microcode where))
  (with-simulator (simulator (current-simulator))
    (stop-values (loop with end = (and cycles (+ (simulator-cycles) cycles))
                       for left = (if end (- end (simulator-cycles)) *microinstructions-between-polls*)
                       while (plusp left)
                       ;; A trap takes two cycles.
                       thereis (run-and-serve simulator (min (// (1+ left) 2) *microinstructions-between-polls*))))))

(defun step-microcode (&optional (count 1))
  "Runs and prints some microinstructions, past any breakpoint. Returns what RUN-MICROCODE does."
  (with-simulator (simulator (current-simulator))
    (let ((*trace-microcode* t))
      (stop-values (loop repeat count
                         thereis (let ((event (run-and-serve simulator 1)))
                                   (if (eq (car event) ':breakpoint) (run-and-serve simulator 1) event)))))))

(defun next-microinstruction ()
  "The name or path of the microinstruction that runs next."
  (car (si:%simulator-describe (current-number) (read-register 'cpc))))

(defun describe-next-microinstruction (simulator)
  (let ((*active-simulator* simulator))
    (destructuring-bind (name fields) (si:%simulator-describe (current-number) (read-register 'cpc))
      (format nil "~6D ~2D ~A: ~A" (simulator-cycles) (read-register 'task) name fields))))

;;; Breakpoints

(defun change-breakpoints (places)
  (current-simulator)
  (dolist (simulator *simulators*)
    (si:%simulator-break (simulator-number simulator) places))
  (setq *breakpoints* places))

(defun set-breakpoint (where)
  "Stops before a routine, a path such as (routine 2), or an address. Returns all the breakpoints."
  (change-breakpoints (cons where (remove where *breakpoints*))))

(defun clear-breakpoint (&optional where)
  "Removes a breakpoint, or all of them."
  (change-breakpoints (setq *breakpoints* (and where (remove where *breakpoints*)))))

(defun enter-breakpoint ()
  (format t "~&;Microcode breakpoint~%~A~%" (describe-next-microinstruction (current-simulator)))
  (if (si:%interactive-p) (break microcode)))
