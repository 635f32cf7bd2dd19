;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Runs Lisp functions on the simulator, and is the host that its microcode traps to. The Java side,
;;; lispm.micro.host.Session, runs for a while and returns an event, which is served here.

(defstruct (simulator (:type :array) :conc-name (:constructor new-simulator (number tables stamp)))
  number                                ;that of its Java side, which a saved world loses
  tables                                ;two hash tables, between Lisp's objects and the simulator's words
  stamp                                 ;what it was loaded from
  busy-p
  (host-calls 0))

(defvar *microcode-source* '(:symbolic nil) "What simulators load: (:SYMBOLIC system), (:LINKED system) or (:FILE name).")
(defvar *simulators* nil "Usually one. Lisp that was called from microcode and calls it again needs another.")
(defvar *active-simulator* nil "The one whose run is waiting for the Lisp that is running.")
(defvar *breakpoints* nil "Names and addresses of microinstructions.")
(defvar *trace-microcode* nil "Whether each microinstruction is printed as it runs.")
(defvar *breakpoint-hook* 'enter-breakpoint "Called with no arguments when a function on the simulator meets a breakpoint.")

(defconst *microinstructions-between-polls* 100000)

;;; Loading

(defun current-stamp ()
  (list *definition-count* *machine-version-list* *microcode-source*))

(defun symbol-file-lists (mic-name)
  (loop for type in '("sym" "err")
        as name = (string-append (mic-stem mic-name) "." type)
        when (si:host-file-p name) append (read-host-file name)))

(defun open-simulator ()
  (destructuring-bind (kind what) *microcode-source*
    (let* ((tables (cons (make-hash-table) (make-hash-table)))
           (number (si:%simulator-open
                     (if (eq kind ':file) (list kind what (symbol-file-lists what)) (list kind (describe-program what)))
                     (list (describe-opcodes) (mapcar #'cdr *escape-functions*) (mapcar #'reverse *microcode-functions*))
                     tables)))
      (si:%simulator-break number *breakpoints*)
      (new-simulator number tables (current-stamp)))))

(defun simulator-stale-p (simulator)
  (not (or (simulator-busy-p simulator)
           (and (equal (simulator-stamp simulator) (current-stamp)) (si:%simulator-open-p (simulator-number simulator))))))

(defun idle-simulator ()
  (dolist (stale (subset #'simulator-stale-p *simulators*))
    (si:%simulator-close (simulator-number stale))
    (setq *simulators* (remq stale *simulators*)))
  (or (car (subset-not #'(lambda (simulator) (simulator-busy-p simulator)) *simulators*))
      (car (last (setq *simulators* (append *simulators* (list (open-simulator))))))))

(defun load-microcode (&optional source linked-p)
  "Resets the simulator, with a MIC file, or with a system's microcode either symbolic or linked."
  (let ((chosen (if (symbolp source)
                    (list (if linked-p ':linked ':symbolic) source)
                  (list ':file (si:host-file-name (si:file-to-load source '("mic") nil))))))
    (incf *definition-count*)
    (let ((*microcode-source* chosen) (*breakpoints* nil))
      (idle-simulator))
    (setq *microcode-source* chosen *breakpoints* nil)
    source))

;;; Serving the microcode

(defun run-and-serve (simulator limit)
  "Runs at most so many microinstructions. Returns the event, unless it has been dealt with."
  (let* ((number (simulator-number simulator))
         (tables (simulator-tables simulator))
         (line (and *trace-microcode* (describe-next-microinstruction simulator)))
         (event (si:%simulator-run number tables (if line 1 limit))))
    (if (and line (neq (car event) ':breakpoint)) (format t "~&~A~%" line))
    (selectq (car event)
      (:running nil)
      (:link (si:%simulator-link number tables (cadr event) (simulated-definition (cadr event))) nil)
      (:call (call-for-microcode simulator (cadr event) (caddr event)) nil)
      ((:error :type-error :arithmetic-error) (apply #'signal-microcode-trap event))
      (otherwise event))))

(defmacro with-simulator ((variable simulator) &body body)
  `(let* ((,variable ,simulator)
          (*active-simulator* ,variable)
          (was-busy-p (simulator-busy-p ,variable)))
     (unwind-protect (progn (setf (simulator-busy-p ,variable) t) ,@body)
       (setf (simulator-busy-p ,variable) was-busy-p))))

(defun call-for-microcode (simulator function arguments)
  "Arithmetic touches no conses, so it is spared the cost of making them agree with their copies."
  (let ((number (simulator-number simulator))
        (tables (simulator-tables simulator))
        (shares-p (not (and (assq function *microcode-functions*) (every arguments #'numberp)))))
    (incf (simulator-host-calls simulator))
    (if shares-p (si:%simulator-import number tables))
    (si:%simulator-resume number tables (apply function arguments) shares-p)))

(defun signal-microcode-trap (kind place code opcode abus bbus overflowed-p)
  (let* ((instruction (opcode-numbered opcode))
         (culprit (or (caar (opcode-functions instruction)) (form-name place))))
    (flet ((wrong-type (value types)
             (ferror ':wrong-type-argument "The value ~1G~S, given to ~4G~S on the simulator, is not ~3G~A"
                     nil value nil (format nil "of type ~{~A~#[~; or ~:;, ~]~}" types) culprit)))
      (cond ((and (eq kind ':type-error) (memq (car code) '(wrong-type-argument wrong-internal-type)))
             (wrong-type abus (cddr code)))
            ((and (eq kind ':arithmetic-error) (not overflowed-p))
             (wrong-type (if (and (fixnump bbus) (= bbus (word-fixnum bbus))) abus bbus) '(dtp-fix)))
            (t (ferror ':microcode-trap "The microcode signalled ~A at ~A"
                       (cond ((eq kind ':arithmetic-error) '(fixnum-overflow))
                             (code)
                             ((eq kind ':type-error) `(bad-data-type ,abus))
                             (t "an error that is not in its error table"))
                       place))))))

;;; Functions

(defun primitive-function-p (function)
  (eq (data-type function) 'dtp-u-entry))

;; The host's APPEND is written in Java, so the simulator has its own.
(defun append-lists (lists)
  (if (cdr lists) (append-two (car lists) (append-lists (cdr lists))) (car lists)))

(defun append-two (list tail)
  (if (null list) tail (cons (car list) (append-two (cdr list) tail))))

(defun simulated-append (&rest lists)
  (append-lists lists))

(defun simulated-definition (function)
  "The compiled function that stands for a function on the simulator, or nil. An interpreted one is compiled."
  (let ((definition (loop with each = function
                          repeat 100
                          while (and (symbolp each) (fboundp each)) do (setq each (fsymeval each))
                          finally (return each))))
    (cond ((eq (data-type definition) 'dtp-fef-pointer) definition)
          ((and (primitive-function-p definition) (eq (si:function-name definition) 'append)) #'simulated-append)
          ((and (consp definition) (memq (car definition) '(lambda named-lambda)))
           (compiler:compile-lambda definition (and (symbolp function) function))))))

(defun simulate-instructions (instructions &optional stack constants)
  "Runs macroinstructions in a frame that holds some objects, and returns a list of what it holds at the end."
  (with-simulator (simulator (idle-simulator))
    (setf (simulator-host-calls simulator) 0)
    (si:%simulator-start-macrocode (simulator-number simulator) (simulator-tables simulator)
                                   `(fixup-tos ,@instructions finish) constants stack)
    (loop for event = (run-and-serve simulator *microinstructions-between-polls*)
          do (selectq (car event)
               (:finish (return (cadr event)))
               (:breakpoint (funcall *breakpoint-hook*))
               (:halt (ferror ':microcode-trap "The microcode halted at ~A~@[: ~A~]" (cadr event) (cadr (caddr event))))))))

(defun implementations (function n-arguments)
  "A list of an opcode and its number of values, for each instruction that implements a call."
  (loop for opcode in (reverse *opcodes*)
        append (loop for (name count n-values) in (opcode-functions opcode)
                     when (and (= count n-arguments)
                               (fboundp name)
                               (or (eq function name) (eq function (fsymeval name)))
                               (or (not (opcode-standard-p opcode)) (primitive-function-p (fsymeval name))))
                       collect (list opcode n-values))))

(defun takes-operand-p (opcode argument)
  (selectq (opcode-format opcode)
    ((no-operand address-operand constant-operand) t)
    (signed-immediate-operand (and (fixp argument) (<= -128 argument 127)))
    (unsigned-immediate-operand (and (fixp argument) (<= 0 argument 255)))
    (10-bit-immediate-operand (and (fixp argument) (<= 0 argument 1023)))))

(defun run-instruction (opcode arguments)
  "A list of the values that an instruction leaves. Any operand is the last argument."
  (let ((name (opcode-name opcode)))
    (selectq (opcode-format opcode)
      (no-operand (simulate-instructions (list name) arguments))
      (address-operand (cdr (simulate-instructions `((,name 0)) (append (last arguments) (butlast arguments)))))
      (constant-operand (simulate-instructions `((,name 0)) (butlast arguments) (last arguments)))
      (otherwise (simulate-instructions `((,name ,@(last arguments))) (butlast arguments))))))

(defun call-instruction (function arguments)
  (loop for (opcode n-values) in (implementations function (length arguments))
        when (takes-operand-p opcode (car (last arguments)))
          return (let ((results (run-instruction opcode arguments)))
                   (if (= (length results) n-values)
                       (values-list results)
                     (ferror ':microcode-trap "The instruction ~A left ~D value~:P, but its DEFOPCODE says ~D"
                             (opcode-name opcode) (length results) n-values)))
        finally (ferror ':microcode-error "No instruction implements ~S for the arguments ~:S" function arguments)))

(defun translate-function (function)
  "The instructions of a function on the simulator, and its constants. It is an error if it cannot run there."
  (values-list (si:%simulator-translate
                 (simulator-number (idle-simulator))
                 (or (simulated-definition function)
                     (microcode-error "~S has no macrocode, so it cannot run on the simulator" function)))))

(defun simulate (function &rest arguments)
  "Calls a function on the simulator. Of the functions that it calls, those that cannot run there run on the host."
  (cond ((implementations function (length arguments)) (call-instruction function arguments))
        (t (translate-function function)
           (car (simulate-instructions `((call-function ,(length arguments))) (append arguments (list function)))))))
